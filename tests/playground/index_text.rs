//! The playground's reader of pasted indices.

use indexed_gl::for_playground::read_text;
use indexed_gl::formats::Source;

use crate::common::assert_mentions;
use crate::source::index_text::Entry::{Index, Restart};
use crate::source::index_text::{MOST_BYTES, MOST_INDICES, indices};

/// Each is 0 4 1 R 15 10.
pub const PASTED: [&str; 19] = [
    "0 4 1 R 15 10",
    "0,4,1,\n r,\t15, 10, // two rows\n",
    "indices = 0, 4, 1, R, 15, 10;",
    "#include <GL/gl.h>\n#define RESTART 16\nstatic const GLushort indices[6] = { // 3 each\n 0u, 4U, /* 7,\n 8 */ 1ul, RESTART, 0xF, 0X0a,\n};",
    "unsigned int idx[2][3] = {{0, 4, 1}, {PRIMITIVE_RESTART_INDEX, 15, 1'0}};",
    "std::array<uint16_t, 6> indices{{0, 4, 1, UINT16_MAX, 15, 10}};",
    "const std::vector<uint32_t> i2 = {00, 04, 01, kRestart, 15, 10};",
    "const RESTART: u32 = 16;\n#[rustfmt::skip]\nconst INDICES: [u32; 6] = [\n    0, 4, 1, RESTART,\n    15, 10,\n];",
    "let indices: &[u16] = &[0u16, 4_u16, 0b1, u16::MAX, 0x0Fu16, 0o12];",
    "let indices: Vec<[u32; 3]> = vec![[0, 4, 1], [R, 15, 10]];",
    "const indices = new Uint16Array([\n  0, 4, 1, R, 15, 10,\n]);",
    "gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, new Uint8Array([0, 4, 1, R, 15, 10]), 35044);",
    "#define INDICES { 0, 4, 1, \\\n R, 15, 10 }",
    "GLushort i[] = {(GLushort)0, 4, 1, R, (short) 15, 10};",
    "let i = [0 as u16, 4, 1, R, 15, 10].to_vec();",
    "Uint16Array.of(0, 4, 1, R, 15, 10)",
    "[0, 4, 1],\n[R, 15, 10]",
    "final short[] data = new short[] {0, 4, 1, R, 15, 10};",
    "# a comment\n[(0, 4, 1), (R, 15, 10)]",
];

#[test]
fn arrays_are_read_as_people_paste_them() {
    for text in PASTED {
        for text in ["\n", "\r\n", "\r"].map(|line_end| text.replace('\n', line_end)) {
            let marked = format!("\u{feff}{text}");
            let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
            for bytes in
                [utf16(&marked, u16::to_le_bytes), utf16(&marked, u16::to_be_bytes), marked.into_bytes()]
            {
                let read = indices(&read_text(Source::Memory("a", &bytes), 1 << 20).unwrap());
                assert_eq!(
                    read,
                    Ok(vec![Index(0), Index(4), Index(1), Restart, Index(15), Index(10)]),
                    "{text}"
                );
            }
        }
    }
    assert_eq!(
        [indices(""), indices("// nothing\n"), indices("int a[] = {};")],
        [Ok(vec![]), Ok(vec![]), Ok(vec![])]
    );
}

#[test]
fn bad_text_names_its_line_and_word() {
    for (text, word) in [
        ("0 x 1", "`x`"),
        ("0 1.5", "`1.5`"),
        ("{0, -1}", "`-1`"),
        ("{i + 1}", "`i`"),
        ("0 1 - 2", "`-`"),
        ("0x", "`0x`"),
        ("010", "octal in C"),
        ("4294967296", "too large"),
        ("{0, 1,", "`{` is never closed"),
        ("0, 1 };", "`}`"),
        ("/* 0 1", "`/*`"),
        ("vec![0; 6]", "`;`"),
        ("7 [0, 1]", "`7` stands outside"),
        ("[0, 1] 7", "`7` stands outside"),
        ("float v[] = {0, 1}; int i[] = {0, 1};", "second array"),
        ("new Uint16Array(6)", "`new`"),
        ("[1, 2, 3].map(i => i - one)", "`.map`"),
    ] {
        for line_end in ["\n", "\r\n", "\r"] {
            assert_mentions(
                &indices(&format!("/* a{line_end}b */{line_end}{text}")).unwrap_err(),
                &["line 3: ", word],
            );
        }
    }
}

#[test]
fn the_limits_are_exact() {
    assert_eq!(indices(&"1 ".repeat(MOST_INDICES)).unwrap().len(), MOST_INDICES);
    assert_mentions(&indices(&"1 ".repeat(MOST_INDICES + 1)).unwrap_err(), &["limit of 100000"]);
    assert_mentions(&indices(&" ".repeat(MOST_BYTES + 1)).unwrap_err(), &["limit of 1 MiB"]);
}
