//! Good files, damaged at random. A reader gives sound data or an error that names the file.

use indexed_gl::for_playground::read_text;
use indexed_gl::formats::Source;
use proptest::prelude::*;

use crate::capture::read_capture;
use crate::damage::damaged;
use crate::diagnosis::{Review, compare, diagnose};
use crate::recording::{Learner, packed};
use crate::saved_mesh::read_saved_mesh;
use crate::seeded::seeded;
use crate::source::{self, Dialect, index_text as index_parser};

/// Unpacked, so that the damage reaches the calls and not only Snappy.
fn captures() -> Vec<Vec<u8>> {
    let strips = Learner { restart: Some(20), ..Learner::strips() };
    [Learner::list(), strips, Learner { count: 288, ..Learner::list() }]
        .map(|learner| learner.record().unpacked())
        .into()
}

fn source_files() -> Vec<Vec<u8>> {
    let c = "#define S 0.5f\n#if 0\nx\n#else\nfloat v[][3] = {{-S,S}, {0,0,1}, {1/2.f,0,0}};\n#endif\nGLubyte indices[6] = {0,1,(int)2};\n\
        const char *s = R\"(a)\"; glVertexAttribPointer(0,3,GL_FLOAT,0,3*sizeof(float),0); glDrawElements(GL_TRIANGLES,6,GL_UNSIGNED_BYTE,0);";
    let rust = "const VERTICES: &[V] = &[V { pos: vec3(0.0, 1.0, 0.0) }, V { pos: Vec3::new(1.0, 1.0, 0.0) }, V { pos: vec3(1.0) }];\n\
        let indices: [u16; 3] = [0 as u16, 1, u16::MAX];";
    let python =
        "vertices = np.array([(0,0), (1,0), (0,1)], dtype='f') # 'é\nindices = (GLuint * 3)(0, 1, 2)\n";
    [c, rust, python].map(Vec::from).into()
}

fn read_and_diagnose(file: &[u8]) -> Result<(), TestCaseError> {
    match read_capture(Source::Memory("a", file)) {
        Ok(capture) => {
            let review = Review::of_capture(capture.value);
            for number in 0..review.draw_count() {
                let problems = review.diagnose(number).problems;
                let text = review.describe(number).concat() + &format!("{problems:?}");
                prop_assert!(!text.contains(char::is_control));
            }
        }
        Err(error) => prop_assert!(
            error.to_string().starts_with("a: ") && !error.to_string().contains(char::is_control)
        ),
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(10_000))]

    #[test]
    fn capture_calls(bytes in damaged(captures())) {
        read_and_diagnose(&packed(&bytes, 100))?;
    }

    #[test]
    fn capture_chunks(file in damaged(captures().iter().map(|bytes| packed(bytes, 300)).collect())) {
        read_and_diagnose(&file)?;
    }

    #[test]
    fn saved_mesh(bytes in damaged(vec![crate::saved_meshes::VERSION_1.into()])) {
        match read_saved_mesh(Source::Memory("a", &bytes)) {
            Ok(saved) => {
                let _ = compare(&saved.draws, &saved.draws);
                prop_assert!(!Review::of_saved_mesh(saved.draws).summary(None).lines.is_empty());
            }
            Err(error) => prop_assert!(error.to_string().starts_with("a: ") && !error.to_string().contains(char::is_control)),
        }
    }

    #[test]
    fn source_file(bytes in damaged(source_files()), is_python: bool) {
        let dialect = if is_python { Dialect::Python } else { Dialect::Braces };
        match source::read_draws(&String::from_utf8_lossy(&bytes), dialect, &Default::default()) {
            Ok(meshes) => {
                for found in meshes {
                    prop_assert!(found.mesh.positions.iter().all(|position| position.is_finite()));
                    prop_assert!(!found.description.concat().contains(char::is_control));
                    diagnose(found.mesh);
                }
            }
            Err(error) => prop_assert!(!error.contains(char::is_control)),
        }
    }

    #[test]
    fn index_text(bytes in damaged(crate::index_text::PASTED.map(Vec::from).into())) {
        match read_text(Source::Memory("a.txt", &bytes), 1 << 20).map(|text| index_parser::indices(&text)) {
            Ok(Ok(entries)) => {
                let plain = Vec::from_iter(entries.iter().map(ToString::to_string)).join(" ");
                prop_assert_eq!(index_parser::indices(&plain), Ok(entries));
            }
            Ok(Err(error)) => prop_assert!(error.starts_with("line ") && error.contains('`')),
            Err(error) => prop_assert!(error.to_string().starts_with("a.txt: ")),
        }
    }
}
