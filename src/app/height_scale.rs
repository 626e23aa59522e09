//! The flag `--height-scale`, whose default depends on the map.

use std::cell::Cell;

use super::{Step, note, value};
use crate::formats::Source;

/// World units of height for each step of a sample. Put it into your options with `#[command(flatten)]`.
#[derive(Clone, clap::Args)]
pub struct HeightScale {
    /// The height of each step of a sample [default: the tutorial's, or more for a wider map]
    #[arg(long, value_name = "F", value_parser = value::number(0.0..=1e4_f32))]
    height_scale: Option<f32>,
    /// The default, which is known only once the map is read. A `Cell` is like a `mutable` member.
    #[arg(skip)]
    fitted: Cell<f32>,
    #[arg(from_global)]
    camera: Option<[f32; 5]>,
}

impl HeightScale {
    /// The flag's value, or else `usual`. For a map that is `widening` times as wide as the usual one, the default grows
    /// in proportion, or else that map would look like a plate. A `--camera` was chosen for the usual scale.
    pub fn for_map(&self, map: Source, usual: f32, widening: f32) -> f32 {
        self.fitted.set(usual);
        if widening > 1.0 && self.height_scale.is_none() && self.camera.is_none() {
            let scale = (usual * widening * 1000.0).round() / 1000.0;
            self.fitted.set(scale);
            note(format_args!(
                "{map}: this map is wider than the tutorial's map. To keep the proportion, it is drawn with \
                 --height-scale {scale} in place of {usual}. `--shading lit` shows its shape best"
            ));
        }
        self.value()
    }

    /// The scale that the map is drawn with, after [`Self::for_map`].
    pub fn value(&self) -> f32 {
        self.height_scale.unwrap_or(self.fitted.get())
    }

    /// For a key that changes it. It returns the new value.
    pub fn adjust(&mut self, step: Step) -> String {
        step.adjust(self.height_scale.get_or_insert(self.fitted.get()), 0.5, 0.0..=1e4)
    }
}
