//! `--open` with a source file, in each language, and what is never misread.

use serde_json::{Value, json};

use crate::common::{assert_mentions, assert_refused, command, folder_of, json_of, run};

/// Each has a square from (0, 0) to (1, 0.5), as the two triangles 0 1 2 and 2 1 3.
const SQUARES: [(&str, &str); 18] = [
    (
        "flat.c",
        "float vertices[] = {0,0,0, 1,0,0, 0,.5f,0, 1.f,.5f,0};\nunsigned short indices[] = {0,1,2,2,1,3};",
    ),
    (
        "struct.c",
        "#define H 0.5f\nstruct Vertex { float c[3], p[2]; };\nstatic const struct Vertex quad[4] = {\n{.c={1,0,0}, .pos={0,0}}, {.c={1,0,0}, .pos={1,0}},\n{.c={1,0,0}, .pos={0,H}}, {.c={1,0,0}, .pos={1,H}} };\nGLubyte faces[2][3] = {{0,1,2},{2,1,3}};",
    ),
    (
        "zeros.c",
        "GLfloat v[4][3] = {{0}, {1}, {0,0.5}, {1,1/2.0}};\nGLuint i[] = {0,1,2,\n#if 0\n9,9,9\n#else\n2,1,3\n#endif\n};",
    ),
    (
        "glm.cpp",
        "const char* vs = R\"glsl( float v[] = {1.0,2.0,3.0,4.0,5.0,6.0}; )glsl\";\nstd::vector<Vertex> vertices{\n{glm::vec3(0.0f), glm::vec2(0,0)}, {glm::vec3(1,0,0), glm::vec2(1,0)},\n{glm::vec3(0,0.5f,0), glm::vec2(0,1)}, Vertex(glm::vec3(1,0.5f,0), glm::vec2(1))};\nglm::vec3 cubePositions[] = {glm::vec3(9.f,9,9), glm::vec3(8.f,8,8)};\nstd::array<GLuint, 6> indices = {{0,1,2,2,1,3}};",
    ),
    (
        "call.cpp",
        "float data[] = {1,1,1, 0,0, 1,1,1, 1,0, 1,1,1, 0,.5, 1,1,1, 1,.5};\nGLuint e[] = {0,1,2,3};\nint sizes[] = {1,2,3};\nglBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof e, e, GL_STATIC_DRAW);\nglVertexAttribPointer(colAttrib, 3, GL_FLOAT, GL_FALSE, 5 * sizeof(GLfloat), 0);\nglVertexAttribPointer(posAttrib, 2, GL_FLOAT, GL_FALSE, 5 * sizeof(GLfloat), (void*)(3 * sizeof(GLfloat)));\nglDrawElements(GL_TRIANGLE_STRIP, 4, GL_UNSIGNED_INT, nullptr);",
    ),
    (
        "a.rs",
        "fn f<'a>(x: &'a str) {}\n#[rustfmt::skip]\nconst VERTICES: [Vertex; 4] = [\nVertex { uv: [0.0, 0.0], position: Vec3::new(0.0, 0.0, 0.0) }, Vertex { uv: [0.0, 0.0], position: Vec3::new(1.0, 0.0, 0.0) },\nVertex { uv: [0.0, 0.0], position: vec3(0.0, 0.5, 0.0) }, Vertex { uv: [0.0, 0.0], position: vec3(1.0, 0.5_f32, 0.0) }];\nlet indices: Vec<u16> = vec![0, 1, 2, 2, 1, 3u16];",
    ),
    (
        "a.js",
        "const vs = `void main() { x = {1,2,3}; }`\nconst square = {\n  positions: [[0,0],[1,0],[0,0.5],[1,0.5]].flat(),\n  vertexColors: [1,0,0, 0,1,0, 0,0,1, 1,1,1],\n  indices: [0,1,2, 2,1,3],\n}",
    ),
    (
        "inline.js",
        "gl.bufferData(gl.ARRAY_BUFFER, new Float32Array([0,0, 1,0, 0,.5, 1,.5]), gl.STATIC_DRAW);\ngl.bufferData(gl.ELEMENT_ARRAY_BUFFER, new Uint16Array([0,1,2,3]), gl.STATIC_DRAW);\ngl.drawElements(gl.TRIANGLE_STRIP, 4, gl.UNSIGNED_SHORT, 0);",
    ),
    (
        "A.java",
        "class A {\n static final int N = 3;\n private final float[] squareCoords = new float[] {\n0f, 0f, 0f, // it's first\n1f, 0f, 0f,\n0f, 0.5f, 0f,\n1f, 0.5f, 0f };\n float color[] = { 0.2f, 0.7f, 0.8f, 1.0f };\n private final short drawOrder[] = { 0, 1, 2, 2, 1, 3 };\n}",
    ),
    (
        "a.kt",
        "val vertices = floatArrayOf(0f, 0f, 1f, 0f, 0f, 0.5f, 1f, 0.5f)\nprivate val indices: ShortArray = shortArrayOf(0, 1, 2, 2, 1, 3.toShort())\n",
    ),
    (
        "A.cs",
        "private readonly Vector3[] _vertices =\n{\n new Vector3(0f, 0f, 0f), new Vector3(1f, 0f, 0f), new(0f, 0.5f, 0f), new Vector3(1f, 0.5f, 0f)\n};\nuint[] _indices = new uint[6] { 0, 1, 2, 2, 1, 3 };\nGL.DrawElements(PrimitiveType.Triangles, _indices.Length, DrawElementsType.UnsignedInt, 0);",
    ),
    (
        "a.go",
        "var vertices = []mgl32.Vec3{\n{0, 0, 0},\n{1, 0, 0},\n{0, 0.5, 0},\n{1, 0.5, 0},\n}\nfunc main() {\nindices := [...]uint32{0, 1, 2, 2, 1, 3}\n}",
    ),
    (
        "a.swift",
        "var vertices: [Vertex] = [\nVertex(x: 0, y: 0, z: 0, r: 1, g: 0, b: 0, a: 1),\nVertex(x: 1, y: 0, z: 0, r: 1, g: 0, b: 0, a: 1),\nVertex(x: 0, y: 0.5, z: 0, r: 1, g: 0, b: 0, a: 1),\nVertex(x: 1, y: 0.5, z: 0, r: 1, g: 0, b: 0, a: 1)\n]\nlet indices: [GLubyte] = [0, 1, 2, 2, 1, 3]\n",
    ),
    (
        "simd.swift",
        "let positions = [SIMD3<Float>(0, 0, 0), SIMD3<Float>(1, 0, 0), SIMD3<Float>(0, 0.5, 0), SIMD3<Float>(1, 0.5, 0)]\nlet indices = [UInt16]([0, 1, 2, 2, 1, 3])\n",
    ),
    (
        "numpy.py",
        "import numpy as np\n# if it's right\nvertices = np.array([[0, 0], [1, 0], [0, 0.5], [1, 0.5]], dtype=np.float32)\nindices = np.array([0, 1, 2, 2, 1, 3], 'H').flatten()\nn = len(indices) // 3\n",
    ),
    (
        "fields.py",
        "self.vertices = [0, 0, 0, 1, 0, 0, 0, 0.5, 0, 1, 0.5, 0]\nglBufferData(GL_ARRAY_BUFFER, np.array(self.vertices, dtype=np.float32), GL_STATIC_DRAW)\nfaces = ((0, 1, 2), (2, 1, 3))\n",
    ),
    (
        "ctypes.py",
        "verts = (GLfloat * 8)(0, 0, 1, 0, 0, .5, 1, .5)\nindices = array('I', [0, 1, 2, 2, 1, 3])\n",
    ),
    (
        "guard.h",
        "#ifndef MESH_H\n#define MESH_H\nconst float s = 0.5f;\nconst float quadVertices[] = {0,0, 2*s,0, 0,s, 2*s,s};\nconst int quadIndices[] = {0,1,2,2,1,3};\nconst float otherVertices[] = {0,0,0,0,0,0};\n#endif",
    ),
];

fn open(name: &str, text: &str, flags: &str) -> (std::process::Command, tempfile::TempDir) {
    let folder = folder_of(&[(name, text.as_bytes())]);
    let mut command = command(&format!("playground --open {name} {flags}"));
    command.current_dir(&folder);
    (command, folder)
}

#[test]
fn the_arrays_are_found_in_each_language() {
    for (name, text) in SQUARES {
        let (mut command, _folder) = open(name, &text.replace('\n', "\r\n"), "--stats --size 64x48 --pick 3");
        let figures = json_of(&mut command);
        let seen = json!([
            figures["vertices"],
            figures["triangles"],
            figures["picked"]["position"],
            figures["problems"]
        ]);
        assert_eq!(seen, json!([4, 2, [1.0, 0.5, 0.0], []]), "{name}: {}", figures["reasons"]);
    }
}

#[test]
fn what_is_computed_or_unclear_is_refused_by_name() {
    let vertices = "float vertices[] = {0,0, 1,0, 0,1};\n";
    for (text, words) in [
        (
            "GLuint indices[] = {0,\n#ifdef FLIP\n2,1\n#else\n1,2\n#endif\n};",
            &["line 3", "`#ifdef FLIP`"][..],
        ),
        ("#if A\nint indices[] = {0,1,2};\n#else\nint indices[] = {0,2,1};\n#endif", &["unclear", "`#if`"]),
        ("indices = np.array([0,2,1]) + base", &["`+ base`", "apitrace"]),
        ("GLubyte indices[] = {0,2,257};", &["`257`", "`GLubyte`", "become 1"]),
        ("int indices[] = {0, 1, n + 1};", &["`n`", "apitrace"]),
        ("int indices[] = {0, 1, 5/2};", &["`/`"]),
        ("let indices = [0, 1, 2].map(f);", &["`.map`"]),
        ("std::vector<int> indices;\nfor (;;) indices.push_back(i);", &["no index array", "apitrace"]),
        ("indices = makeIndices(4, 4, 2);", &["no index array"]),
        ("int a[] = {0,1,2}; int b[] = {2,1,0};", &["unclear", "`a`", "`b`"]),
        (&format!("int indices[] = {}0,1{};", "{".repeat(40), "}".repeat(40)), &["limit of 32 levels"]),
    ] {
        let (mut command, _folder) = open("mine.txt", &format!("{vertices}{text}"), "--check");
        assert_refused(&mut command, 1, words);
    }
    let computed = "float tint[] = {1,0,0,0,1,0};\nvertices.push_back(p);\nint indices[] = {0,1,2};";
    let (mut command, _folder) = open("mine.cpp", computed, "--check");
    assert_refused(&mut command, 1, &["no vertex array"]);
}

/// The first fault, `unchecked`, `right`, or the error's text.
fn outcome_of(name: &str, text: &str) -> String {
    let (mut command, _folder) = open(name, text, "--check --json");
    let json: Value = serde_json::from_str(&run(&mut command).stdout).unwrap();
    match (&json["problems"][0], json["unchecked_draws"].as_u64()) {
        (_, None) => json["reasons"][0].to_string(),
        (first, _) if first["level"] == "fault" => first["kind"].to_string(),
        (_, Some(0)) => "right".to_owned(),
        _ => "unchecked".to_owned(),
    }
}

#[test]
fn a_file_is_read_rightly_or_refused_and_its_calls_are_judged_by_the_same_rules() {
    let vertices = "float vertices[] = {0,0,0,\n1,0,0,\n0,1,0,\n1,1,0};\n";
    let indices = "GLuint indices[] = {0,1,2, 2,1,3};\n";
    let flipped = format!("{vertices}GLuint indices[] = {{0,1,2, 1,2,3}};\n");
    let draw = "glDrawElements(GL_TRIANGLES, 6, GL_UNSIGNED_INT, 0);";
    let python = "import numpy as np\nvertices = np.array([[0,0],[1,0],[0,1],[1,1]], np.float32)\n";
    let pointer = |stride: &str| {
        format!("{vertices}{indices}glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, {stride}, 0);")
    };
    for (text, expected) in [
        (format!("#define FIRST 0,1,2\n{vertices}int indices[] = {{FIRST, 2,1,3}};"), "`FIRST` is a macro"),
        (format!("#define N 1+2\n{vertices}int indices[] = {{0,1,2, 2,1,N*1}};"), "`N` is a macro"),
        (
            format!(
                "V vertices[] = {{{{0,0,0,0xff0000ff}}, {{0,0,1,0xff0000ff}}, {{1,0,0,0xff0000ff}}, {{1,0,1,0xff0000ff}}}};{indices}"
            ),
            "right",
        ),
        (
            format!(
                "V vertices[] = {{{{.x=0,.y=0}}, {{.y=0,.x=1}}, {{.x=0,.y=1}}, {{.x=1,.y=1}}}};{indices}"
            ),
            "not in that order",
        ),
        (
            format!(
                "void a() {{ float s = 0; }}\nvoid b(float s) {{ float vertices[] = {{0,0, s,0, 0,s, s,s}}; }}\n{indices}"
            ),
            "`s` is not",
        ),
        (
            format!(
                "float heights[] = {{1,2,3,4,5,6,7,8}};\np[i].y = heights[i];\nglBufferData(GL_ARRAY_BUFFER, 9, p, 0);{indices}"
            ),
            "no vertex array",
        ),
        (
            format!("{python}indices = np.array([1,2,3, 3,2,4], np.uint32)\nindices = indices - 1"),
            "unchecked",
        ),
        (
            format!(
                "{vertices}int indices[] = {{0,1,3,2}}; glDrawElements(GL_QUADS, 4, GL_UNSIGNED_INT, 0);"
            ),
            "unchecked",
        ),
        (
            format!(
                "{vertices}{indices}GLuint edgeIndices[] = {{0,1, 1,3, 3,2, 2,0}};{draw}glDrawElements(GL_LINES, 8, GL_UNSIGNED_INT, 0);"
            ),
            "right",
        ),
        (format!("{flipped}int main() {{ {draw} }}"), "right"),
        (format!("{flipped}glEnable(GL_CULL_FACE); glDisable(GL_CULL_FACE); {draw}"), "right"),
        (format!("{flipped}int main() {{ glEnable(GL_CULL_FACE); {draw} }}"), "winding"),
        (format!("{vertices}float lightVertices[] = {{9,9,9, 9,9,9, 9,9,9}};{indices}"), "right"),
        (
            format!("{vertices}{indices}")
                .replace("vertices", "texturedVerts")
                .replace("indices", "lightIndices"),
            "right",
        ),
        (format!("var path = @\"C:\\\";\n{vertices}{indices}"), "right"),
        (format!("const quote = /[\"`]/g;\n{vertices}{indices}"), "right"),
        (format!("float vertices[] = {{\n\u{2212}1,0, 1,0, 0,1, 1,1}};{indices}"), "line 2: `\u{2212}`"),
        (format!("{python}indices = np.array([0,1,2, 2,1,3])\n{draw}"), "wrong-type"),
        (format!("{python}indices = np.array([0,1,2, 2,1,3]).astype(np.uint32)\n{draw}"), "right"),
        (format!("{vertices}std::vector<size_t> indices = {{0,1,2, 2,1,3}};{draw}"), "wrong-type"),
        (format!("{vertices}{indices}{}", draw.replace("UNSIGNED_INT", "FLOAT")), "wrong-type"),
        (pointer("3"), "attribute-stride"),
        (pointer("5 * sizeof(float)"), "attribute-stride"),
        (pointer("3 * sizeof(float)"), "right"),
        (pointer("sizeof(Vertex)"), "right"),
    ] {
        assert_mentions(
            &format!("{} for {}", outcome_of("mine.txt", &text), text.to_uppercase()),
            &[expected],
        );
    }
}

#[test]
fn an_array_is_judged_only_if_it_is_only_uploaded_or_measured() {
    let mesh = "float vertices[] = {0,0,0, 1,0,0, 0,1,0, 1,1,0};\nconst GLuint indices[] = {1,2,3, 3,2,4};\n";
    let upload =
        |argument: &str| format!("glBufferData(GL_ELEMENT_ARRAY_BUFFER, 24, {argument}, GL_STATIC_DRAW);");
    let statements = [
        "std::swap(indices[3], indices[4]);",
        "dec(indices, 6);",
        "GLuint* p = indices;",
        "for (auto& index : indices) index -= 1;",
        "indices[2] %= 2;",
        "indices = load()",
        "Mesh mesh(vertices, indices);",
        "glGetBufferSubData(GL_ARRAY_BUFFER, 0, 24, indices);",
    ];
    let arguments = [
        "new Uint16Array(indices.map(i => i - 1))",
        "indices - 1",
        "indices + 3",
        "&indices[3]",
        "fix(indices)",
        "indices.T",
        "np.array(indices) * 2",
        "indices.slice(3)",
    ];
    for statement in statements.map(str::to_owned).into_iter().chain(arguments.map(upload)) {
        let (mut command, _folder) = open("a.cpp", &format!("{mesh}{statement}"), "--stats --size 64x48");
        let figures = json_of(&mut command);
        // The last index names no vertex, so it is not sent.
        assert_eq!(
            json!([figures["vertices"], figures["indices"], figures["problems"][1]]),
            json!([4, 5, null]),
            "{statement}"
        );
        assert_mentions(&figures["problems"][0].to_string(), &["Line 3 uses `indices`", "\"note\""]);
    }
    let sizes = [
        "n = sizeof(indices) / sizeof(indices[0]);",
        "n = sizeof indices;",
        "n = len(indices) + indices.length + indices.size();",
    ];
    let arguments = [
        "indices",
        "&indices[0]",
        "indices.data()",
        "(const void*)indices",
        "new Uint16Array(this.indices)",
        "indices.as_ptr() as *const _",
        "&indices[0] as *const u32 as *const c_void",
        "bytemuck::cast_slice(&indices)",
        "gl.Ptr(indices)",
        "(GLuint * 6)(*indices)",
        "np.array(indices, dtype=np.uint32)",
        "static_cast<const void*>(indices.data())",
    ];
    for statement in sizes.map(str::to_owned).into_iter().chain(arguments.map(upload)) {
        assert_eq!(outcome_of("a.cpp", &format!("{mesh}{statement}")), "\"one-based\"", "{statement}");
    }
}

#[test]
fn only_a_constant_has_a_value_and_that_value_has_its_type() {
    let mesh = "float vertices[] = {0,0,0, 1,0,0, 0,1,0, 1,1,0};\nGLuint indices[] = {0,1,2, 2,1,3};\n";
    for (before, is_known) in [
        ("const int count = 2;", true),
        ("#define count 2\n", true),
        ("const count: i32 = 2;", true),
        ("static final int count = 2.9;", true),
        ("int count = 2;", false),
        ("struct M { const int count = 2; M() : count(6) {} };", false),
        ("const int count = 2; void f(int count) {}", false),
        ("const count = 2; function f(count) {}", false),
        ("void f(const int count = 2);", false),
    ] {
        let text = format!("{mesh}{before}glDrawElements(GL_TRIANGLES, count, GL_UNSIGNED_INT, 0);");
        let (mut command, _folder) = open("a.cpp", &text, "--check");
        assert_mentions(
            &(run(&mut command).stdout + before),
            &[if is_known { "count-in-triangles" } else { "The count in the call on line 3" }],
        );
    }
    let sized = |declaration: &str| {
        format!("{declaration}\nfloat vertices[] = {{0,0,\n1,0,\n0,h}};\nint indices[] = {{0,1,2}};")
    };
    for (declaration, expected) in [
        ("const float h = 0.5f;", "right"),
        ("const int h = 0.5f;", "no-area"),
        ("float h = 0.5f;", "line 4: `h`"),
    ] {
        assert_mentions(&outcome_of("a.cpp", &sized(declaration)), &[expected]);
    }
    let strips = mesh.replace("2, 2,1,3", "2, 4, 2,1,3")
        + "glPrimitiveRestartIndex(n); glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 0, 0);";
    assert_eq!(outcome_of("a.cpp", &strips), "unchecked");
}

#[test]
fn a_number_has_its_declared_type_and_what_is_not_modelled_is_said() {
    let square = "0,0,0, 1,0,0, 0,1,0, 1,1,0";
    let indices = "GLuint indices[] = {0,1,2, 2,1,3};\n";
    let pointer = "glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 0, 0);\n";
    let in_loop = "glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, (void*)(i * 12));";
    let upload = "glBufferData(GL_ARRAY_BUFFER, 48, plate, 0);";
    for (text, words) in [
        (format!("double vertices[] = {{{square}}};{indices}{pointer}"), "(attribute-type)"),
        (format!("int vertices[] = {{{square}}};{indices}{pointer}"), "holds integers"),
        (format!("vertices = np.array([{square}.0])\n{indices}{pointer}"), "holds doubles"),
        (format!("vertices = np.array([{square}.0], np.float32)\n{indices}{pointer}"), "Found 0 faults"),
        (format!("float vertices[] = {{{square}}};{indices}{in_loop}"), "The offset in the call on line 2"),
        (format!("float vertices[] = {{{square}}};{indices}upload(vertices);"), "Line 2 uses `vertices`"),
        (
            format!("float plate[] = {{{square}}}, positions[] = {{1,2,3, 4,5,6}};{indices}{upload}"),
            "are `plate`",
        ),
        (
            format!("float vertices[] = {{{square}}}; int indices[] = {{(0,1,2), (2,1,3)}};"),
            "only the last number",
        ),
        (format!("float vertices[] = {{\n-1, 2 * float(sqrt(3)), 0}};{indices}"), "line 2: `sqrt`"),
        (
            format!("float vertices[] = {{{square}}}; int indices[] = {{0,1,2, 1,2,3}}; int main() {{}}"),
            "note (winding)",
        ),
    ] {
        let (mut command, _folder) = open("a.c", &text, "--check");
        let outcome = run(&mut command);
        assert_mentions(&(outcome.stdout + &outcome.stderr), &[words]);
    }
}

#[test]
fn an_index_file_is_not_misread_either() {
    let trace = |text: &str| {
        let folder = folder_of(&[("mine", text.as_bytes())]);
        run(command("playground --primitive triangles --trace --indices-file mine").current_dir(&folder))
    };
    assert_mentions(
        &trace("GLuint i[] = {\n#if 0\n0,1,2,\n#else\n0,2,1,\n#endif\n};").stdout,
        &["{0, 2, 1}"],
    );
    assert_mentions(&trace("i := []uint32{0, 2, 1}").stdout, &["{0, 2, 1}"]);
    assert_mentions(&trace("int i[] = {0 2 1};").stdout, &["{0, 2, 1}"]);
    assert_mentions(&trace("[0 2 1] # if all is well").stdout, &["{0, 2, 1}"]);
    let filled = trace("GLuint i[6] = {0,2,1};");
    assert_mentions(&filled.stdout, &["{0, 2, 1, 0, 0, 0}"]);
    assert_mentions(&filled.stderr, &["3 missing entries"]);
    for (text, word) in [
        ("i = np.array([0,2,1]) + base", "`+ base`"),
        ("GLubyte i[] = {0,2,257};", "`257`"),
        ("#if A\n0 1 2\n#endif", "`#if`"),
    ] {
        let outcome = trace(text);
        assert_eq!(outcome.code, Some(1));
        assert_mentions(&outcome.stderr, &[word]);
    }
}

#[test]
fn its_faults_are_those_of_any_other_mesh_and_of_its_draw_call() {
    let source = |indices: &str, call: &str| {
        format!("float v[] = {{0,0,\n1,0,\n0,1,\n1,1}};\nGLuint indices[] = {{{indices}}};\n{call}")
    };
    let right = "0,1,2, 2,1,3";
    for (text, flags, first_fault) in [
        (source("0,1,2, 1,2,3", ""), "", json!("winding")),
        (source("1,2,3, 3,2,4", ""), "", json!("one-based")),
        (source("0,1,2, 2,1,9", ""), "", json!("out-of-range")),
        (
            source(right, "glDrawElements(GL_TRIANGLES, sizeof(indices), GL_UNSIGNED_INT, 0);"),
            "",
            json!("count-in-bytes"),
        ),
        (
            source(right, "glDrawElements(GL_TRIANGLES, 2, GL_UNSIGNED_INT, 0);"),
            "",
            json!("count-in-triangles"),
        ),
        (source(right, "glDrawElements(GL_TRIANGLES, 6, GL_UNSIGNED_SHORT, 0);"), "", json!("wrong-type")),
        (source(right, "glEnable(GL_CULL_FACE); glFrontFace(GL_CW);"), "", json!("winding")),
        (source(right, "glEnable(GL_CULL_FACE); glFrontFace(GL_CW);"), "--front-face ccw", Value::Null),
        (
            source(right, "glDrawElements(GL_TRIANGLES, sizeof(indices) / 4, GL_UNSIGNED_INT, 0);"),
            "",
            Value::Null,
        ),
        (source(right, ""), "--stride 4 --position-at 2", json!("out-of-range")),
    ] {
        let (mut command, _folder) = open("mine.c", &text, &format!("--check --json {flags}"));
        let outcome = run(&mut command);
        let json: Value = serde_json::from_str(&outcome.stdout).unwrap();
        assert_eq!(
            (&json["problems"][0]["kind"], outcome.code),
            (&first_fault, Some(i32::from(!first_fault.is_null()))),
            "{text}"
        );
    }
}

#[test]
fn a_mode_or_a_winding_in_a_variable_gives_no_fault_and_sizeof_has_a_value() {
    let square = "float vertices[] = {0,0,\n1,0,\n0,1,\n1,1};\n";
    let draw = |mode: &str, count: &str| format!("glDrawElements({mode}, {count}, GL_UNSIGNED_INT, 0);");
    let list = "GLuint indices[] = {0,1,2, 2,1,3};";
    for (rest, expected) in [
        (format!("GLuint indices[] = {{0,1, 1,3, 3,2}};{}", draw("mode", "6")), "unchecked"),
        (format!("{list}{}", draw("mode", "6")), "right"),
        (
            format!(
                "GLuint indices[] = {{0,2,1}}; glEnable(GL_CULL_FACE); glFrontFace(f);{}",
                draw("GL_TRIANGLES", "3")
            ),
            "right",
        ),
        (
            format!("{list} {{ const n = 9; }} for (const {{n, m}} of parts) {}", draw("GL_TRIANGLES", "n")),
            "right",
        ),
        (
            format!("{list}{}", draw("GL_TRIANGLES", "6"))
                .replace("GLuint", "uint_idx")
                .replace("_INT", "_SHORT"),
            "right",
        ),
        (format!("{list}{}", draw("GL_TRIANGLES", "sizeof(indices) / sizeof(indices[0])")), "right"),
        (format!("{list}{}", draw("GL_TRIANGLES", "sizeof(indices) / sizeof(unsigned int)")), "right"),
        (format!("{list}{}", draw("GL_TRIANGLES", "sizeof(indices) / sizeof(GLushort)")), "out-of-range"),
    ] {
        assert_eq!(outcome_of("a.c", &format!("{square}{rest}")).trim_matches('"'), expected, "{rest}");
    }
}
