use indexed_gl::formats::{Material, Source, read_materials, read_obj};
use indexed_gl::glam::{Vec3, vec3};

use super::assert_mentions;
use crate::common::folder_of;

const TRIANGLE: &str = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";

/// The folder's `model.obj` is `statements` and one face.
fn only_material(statements: &str, files: &[(&str, &[u8])]) -> (Material, String) {
    let obj = format!("{TRIANGLE}{statements}\nf 1 2 3\n");
    let folder = folder_of(&[files, &[("model.obj", obj.as_bytes())]].concat());
    let path = folder.path().join("model.obj");
    let mut loaded = read_materials(Source::File(&path), &read_obj(Source::File(&path)).unwrap().value);
    let material = loaded.value.remove(0);
    assert!(material.texture.as_ref().is_none_or(|texture| std::fs::read(texture).unwrap() == b"right"));
    (material, loaded.notes.join("\n"))
}

#[test]
fn a_texture_is_found_however_windows_wrote_its_name() {
    for statement in [
        r"map_Kd maps\old wood.png",
        r"map_Kd .\MAPS\\Old Wood.PNG",
        r"map_Kd C:\Users\someone\Desktop\maps\old wood.png",
        r"map_Kd \\server\share\maps\old wood.png",
        "map_kd /home/someone/maps/old wood.png",
        "\tmap_Kd -s 1 1 1 -o 0 0 -bm 0.5 -clamp on -mm 0 1 maps/old wood.png  ",
        "map_Kd \"maps/old wood.png\" # the bark",
        r"map_Kd D:\art\Tür.png",
        "map_Kd bark #2.png",
    ] {
        let text = format!("newmtl Material #25\r\nKd 0,5 0.25 1\r\n{statement}\r\n");
        let utf16 = Vec::from_iter(format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes));
        let with_stray_bytes = [b"# \xa9 \x83e\r\n", text.as_bytes()].concat();
        for mtl in [format!("\u{feff}{text}").into_bytes(), utf16, with_stray_bytes] {
            let files: [(_, &[u8]); 5] = [
                ("My Model.mtl", &mtl),
                ("maps/old wood.png", b"right"),
                ("old wood.png", b"wrong"),
                ("Textures/tür.png", b"right"),
                ("bark #2.png", b"right"),
            ];
            let (material, notes) = only_material("mtllib .\\my model.MTL\nusemtl Material #25", &files);
            assert!(material.texture.is_some() && notes.is_empty(), "{statement}: {notes}");
            assert_eq!(material.color, Some(vec3(0.5, 0.25, 1.0)));
        }
    }
}

#[test]
fn what_is_missing_is_a_note() {
    let files: [(_, &[u8]); 4] = [
        ("a.mtl", b"newmtl a\nKd 1\nmap_Kd gone.png\nnewmtl b\nmap_Kd folder"),
        ("b.mtl", b"newmtl c\nKd spectral x"),
        ("folder/x", b""),
        ("bad.mtl", b"\0\0\0\0"),
    ];
    for (statements, color, words) in [
        ("mtllib a.mtl\nusemtl a", Some(Vec3::ONE), "`gone.png`"),
        ("mtllib a.mtl\nusemtl b", None, "not a regular file"),
        ("mtllib a.mtl b.mtl\nusemtl c", None, "not an RGB colour"),
        ("mtllib a.mtl\nusemtl z", None, "`z` is in no MTL"),
        ("mtllib gone.mtl\nusemtl a", None, "`gone.mtl` is missing"),
        ("mtllib folder\nusemtl a", None, "not a regular file"),
        ("mtllib bad.mtl\nusemtl a", None, "not text"),
    ] {
        let (material, notes) = only_material(statements, &files);
        assert_eq!((material.color, material.texture), (color, None));
        assert_mentions(&notes, &["model.obj", words]);
    }
}

#[test]
fn what_is_left_out_is_a_note() {
    for (statements, words) in [
        ("d 0", "drawn opaque"),
        ("Kd 200 30 30", "from 0 to 255"),
        ("Ks 1 1 1\nNs 20\nmap_Bump a.png", "`Ks`, `Ns`, `map_Bump`"),
        ("map_Kd -s 2 2 -mm 0.5 1 a.png", "not applied: -mm"),
        ("map_d gone.png", "`gone.png`"),
        ("newmtl spare", "so they are left out: `spare`"),
    ] {
        let mtl = format!("newmtl a\n{statements}");
        let files: [(_, &[u8]); 2] = [("a.mtl", mtl.as_bytes()), ("a.png", b"right")];
        assert_mentions(&only_material("vt 2 0\nmtllib a.mtl\nusemtl a", &files).1, &[words]);
    }
    let opaque = only_material("mtllib a.mtl\nusemtl a", &[("a.mtl", b"# x\nnewmtl a\n\nd 1\nTr 0\n#Ks 1")]);
    assert_eq!(opaque.1, "");

    let zbrush = format!("{TRIANGLE}#MRGB ffff0000ff00ff00ff0000ff\nf 1 2 3\n");
    assert_mentions(
        &read_obj(Source::Memory("a.obj", zbrush.as_bytes())).unwrap().notes.join("\n"),
        &["#MRGB"],
    );
}

#[test]
fn notes_stay_short_and_cannot_steer_a_terminal() {
    let name = format!("\x1b[2J{}", "n".repeat(200_000));
    let mtl = format!("newmtl {name}\n{}map_Kd \x07gone.png", "Kd x\n".repeat(40_000));
    let (_, notes) = only_material(&format!("mtllib a.mtl\nusemtl {name}"), &[("a.mtl", mtl.as_bytes())]);
    assert!(notes.len() < 1000 && !notes.contains(['\x1b', '\x07']), "{notes}");
    assert_mentions(&notes, &["\\u{1b}[2Jnnn", "\\u{7}gone.png"]);

    let error = read_obj(Source::Memory("\x1b[2J.obj", b"")).unwrap_err().to_string();
    assert!(error.starts_with("\\u{1b}[2J.obj: "), "{error}");
}

#[test]
fn each_material_becomes_one_range() {
    let text = format!(
        "{TRIANGLE}f 1 1 1\nusemtl unused\nusemtl a\nf 2 2 2\nusemtl b\nf 3 3 3\nusemtl a\nf 1 2 3 1\n"
    );
    let mut model = read_obj(Source::Memory("a.obj", text.as_bytes())).unwrap().value;
    assert_eq!(model.group_by_material(), [0..3, 3..12, 12..15]);
    let firsts = Vec::from_iter(model.corners().step_by(3).map(|corner| corner.position));
    assert_eq!(firsts, [Vec3::ZERO, Vec3::X, Vec3::ZERO, Vec3::ZERO, Vec3::Y]);
}

#[test]
fn a_name_that_is_not_utf8_is_said_to_be_that_and_not_to_be_missing() {
    // Windows-1252, Windows-1251, Shift-JIS and GBK.
    for name in [&b"t\xfcr"[..], b"\xf1\xf2\xe5\xed\xe0", b"\x83e\x83N", b"\xcc\xf9\xcd\xbc"] {
        let twice = [b"newmtl ", name, b"\nKd 1 0 0\n"].concat().repeat(2);
        for (mtl, used) in [
            ([b"newmtl a\nmap_Kd ", name, b".png"].concat(), "a".into()),
            (twice.clone(), "tür".into()),
            (twice, String::from_utf8_lossy(name)),
        ] {
            let notes = only_material(&format!("mtllib a.mtl\nusemtl {used}"), &[("a.mtl", &mtl)]).1;
            assert_mentions(&notes, &["not written in UTF-8", "as UTF-8"]);
            assert!(!notes.contains("missing"), "{notes}");
        }
    }
}

#[test]
fn d_overrules_tr() {
    for (statements, transparency) in [("d 0.75", 0.25), ("Tr 0.25", 0.25), ("d 1\nTr 1", 0.0), ("Tr 1", 0.0)]
    {
        let mtl = format!("newmtl a\n{statements}");
        assert_eq!(
            only_material("mtllib a.mtl\nusemtl a", &[("a.mtl", mtl.as_bytes())]).0.transparency,
            transparency
        );
    }
}
