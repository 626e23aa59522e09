//! What each port's original drew and uploaded. The folder `reference/` is built into the program, so that
//! `--original` works from any folder.

use std::ffi::OsString;
use std::path::Path;

use serde_json::Value;

use crate::app::Result;
use crate::formats::{Picture, Source};

const CASES: &str = include_str!("../../reference/cases.json");
const MESHES: &str = include_str!("../../reference/meshes.json");

/// Gives each file's name together with its bytes.
macro_rules! files {
    ($($name:literal,)+) => { &[$(($name, include_bytes!(concat!("../../reference/", $name)))),+] };
}

static FILES: &[(&str, &[u8])] = files![
    "blue.png",
    "green.png",
    "red.png",
    "heightmap.raw",
    "model.dds",
    "model.obj",
    "frames/restart_grid-below.png",
    "frames/restart_grid-start.png",
    "frames/restart_grid-turned.png",
    "frames/terrain-below.png",
    "frames/terrain-low.png",
    "frames/terrain-start.png",
    "frames/torus-close.png",
    "frames/torus-start.png",
    "frames/two_sided-back.png",
    "frames/two_sided-edge.png",
    "frames/two_sided-start.png",
    "frames/vbo_indexing-side.png",
    "frames/vbo_indexing-start.png",
];

/// The program that a port is compared with.
pub(super) struct Original {
    /// The name of the port.
    pub(super) port: &'static str,
    /// What we had to change in it, apart from its window.
    pub(super) changes: &'static str,
    /// What both programs were given in place of the tutorial's own files.
    pub(super) test_files: Option<&'static str>,
}

static ORIGINALS: [Original; 5] = [
    Original {
        port: "terrain",
        changes: "We had to change the original: its texture rows are now aligned to 1 byte, and not to 4.",
        test_files: Some("a test map and a test texture"),
    },
    Original {
        port: "restart_grid",
        changes: "We had to change the original: its SDL edition now reads the field of view in degrees, as its \
                  Win32 edition does. It also got a free camera, for the view from below.",
        test_files: None,
    },
    Original {
        port: "torus",
        changes: "We changed nothing else in the original.",
        test_files: Some("test textures"),
    },
    Original {
        port: "two_sided",
        changes: "We had to change the original: these frames come from the lesson's C++ edition, and not from the \
                  Java program. We gave it the Java lesson's shaders with highp floats, and corrected its light's \
                  uniform and one matrix product to agree with the Java lesson.",
        test_files: None,
    },
    Original {
        port: "vbo_indexing",
        changes: "We changed nothing else in the original.",
        test_files: Some("a test model and a test texture"),
    },
];

/// One picture that an original drew.
pub(super) struct ReferenceFrame {
    /// Such as `torus-start`.
    pub name: String,
    /// The flags with which the port should draw the same picture.
    pub flags: Vec<String>,
    file: String,
}

impl Original {
    /// `None` for an example that is not a port.
    pub fn of(example: &str) -> Option<&'static Self> {
        ORIGINALS.iter().find(|original| original.port == example)
    }

    pub fn frames(&self) -> Vec<ReferenceFrame> {
        let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
        let mut frames = Vec::new();
        for case in self.entries_in(CASES) {
            let file = text(&case["frame"]);
            let name = file.trim_start_matches("frames/").trim_end_matches(".png").to_owned();
            let flags = case["args"].as_array().into_iter().flatten().map(text).collect();
            frames.push(ReferenceFrame { name, flags, file });
        }
        frames
    }

    /// Its entry in meshes.json.
    pub fn mesh(&self) -> Value {
        self.entries_in(MESHES).pop().unwrap_or_default()
    }

    /// Whether the reference frames decide the flag of this `name`, so that the user may not.
    pub fn sets_flag(&self, name: &str) -> bool {
        let flag = format!("--{name}");
        ["camera", "time", "size"].contains(&name) || self.frames().iter().any(|it| it.flags.contains(&flag))
    }

    fn entries_in(&self, json: &str) -> Vec<Value> {
        let mut entries: Vec<Value> = serde_json::from_str(json).unwrap_or_default();
        entries.retain(|entry| entry["example"] == self.port);
        entries
    }
}

impl ReferenceFrame {
    pub fn picture(&self) -> Result<Picture> {
        let bytes = bytes_of(&self.file).ok_or_else(|| format!("{} is not built in", self.file))?;
        Ok(Picture::read(Source::Memory(&self.file, bytes), u32::MAX)?)
    }

    /// Its flags, with each test file written into `folder`. A port reads those as it reads a user's files.
    pub fn flags_with_files_in(&self, folder: &Path) -> std::io::Result<Vec<OsString>> {
        let mut flags = Vec::new();
        for word in &self.flags {
            if let Some(bytes) = bytes_of(word) {
                let path = folder.join(word);
                std::fs::write(&path, bytes)?;
                flags.push(path.into());
            } else {
                flags.push(word.into());
            }
        }
        Ok(flags)
    }
}

fn bytes_of(file: &str) -> Option<&'static [u8]> {
    FILES.iter().find(|(name, _)| *name == file).map(|(_, bytes)| *bytes)
}
