//! A column for each attribute: where the attribute lies, and how its numbers are written.

use glam::Vec4;

use crate::gl::Vao;
use crate::inspect::mesh_notes::AttributeColumn;
use crate::inspect::overlay::color;
use crate::inspect::overlay::scene::Scene;
use crate::mesh::{COLOR, TEXCOORD};

/// The widths are taken from this many vertices, so that they stay the same while the rows change.
const SAMPLES: usize = 40;
/// From here up, a value is written with an exponent.
const HUGE: f64 = 1e10;

pub(super) struct TableColumn {
    /// Which of a vertex's fields it shows.
    pub field: usize,
    pub attribute: AttributeColumn,
    decimals: usize,
    /// The characters that each component has.
    widths: Vec<usize>,
}

/// About how many characters a line of the view needs, whatever the values are.
pub(in crate::inspect::overlay) fn usual_table_columns(vao: &Vao) -> f32 {
    let components: usize = vao.per_vertex().map(|attribute| attribute.array.format.count).sum();
    34.0 + 5.5 * components as f32
}

impl TableColumn {
    /// In the order in which the attributes lie in memory.
    pub fn all_of(scene: &Scene) -> Vec<Self> {
        let mut columns = Vec::new();
        for (field, attribute) in scene.columns().into_iter().enumerate() {
            columns.push(Self { field, decimals: 0, widths: vec![1; attribute.components], attribute });
        }

        let count = scene.mesh.vao().vertex_count();
        let sample_count = count.min(SAMPLES);
        let mut samples = Vec::new();
        for number in 0..sample_count {
            let vertex = number * (count - 1) / (sample_count - 1).max(1);
            samples.push(scene.numbers_of(vertex as u32));
        }
        for column in &mut columns {
            let values: Vec<&[f64]> = samples.iter().map(|fields| &fields[column.field][..]).collect();
            column.decimals = decimals_for(&values.concat());
            for components in values {
                for (width, &value) in column.widths.iter_mut().zip(components) {
                    *width = rounded(value, column.decimals).len().max(*width);
                }
            }
        }
        columns.sort_by_key(|column| (column.attribute.buffer, column.attribute.offset));
        columns
    }

    /// In characters.
    pub fn width(&self) -> usize {
        let numbers = self.widths.iter().map(|width| width + 1).sum::<usize>() - 1;
        numbers.max(self.attribute.name.len()).max(self.attribute.offset.to_string().len())
    }

    pub fn color(&self) -> Vec4 {
        color::ATTRIBUTES[self.attribute.role as usize % color::ATTRIBUTES.len()]
    }

    /// Whether each vertex keeps both attributes together.
    pub fn is_interleaved_with(&self, other: &Self) -> bool {
        self.attribute.buffer == other.attribute.buffer
            && self.attribute.offset.abs_diff(other.attribute.offset)
                < self.attribute.stride.min(other.attribute.stride)
    }

    /// Such as `x y z`, each letter above its numbers.
    pub fn component_names(&self) -> String {
        let letters = match self.attribute.role {
            TEXCOORD => ["u", "v", "w", "q"],
            COLOR => ["r", "g", "b", "a"],
            _ => ["x", "y", "z", "w"],
        };
        self.aligned(letters.map(str::to_owned).to_vec())
    }

    /// A value that is longer than any in the sample loses decimals, so that it keeps to its place.
    pub fn text_of(&self, values: &[f64]) -> String {
        let mut words = Vec::new();
        for (&value, &width) in values.iter().zip(&self.widths) {
            let mut decimals = self.decimals;
            while decimals > 1 && rounded(value, decimals).len() > width {
                decimals -= 1;
            }
            words.push(rounded(value, decimals));
        }
        self.aligned(words)
    }

    fn aligned(&self, words: Vec<String>) -> String {
        let padded: Vec<String> =
            words.iter().zip(&self.widths).map(|(word, &width)| format!("{word:>width$}")).collect();
        padded.join(" ")
    }
}

/// Two decimals, or fewer for large values and more for very small ones.
fn decimals_for(values: &[f64]) -> usize {
    let largest = values.iter().map(|value| value.abs()).filter(|&size| size < HUGE).fold(0.0, f64::max);
    if largest >= 100.0 {
        1
    } else if largest > 0.0 && largest < 0.5 {
        (2.0 - largest.log10()).min(8.0) as usize
    } else {
        2
    }
}

/// Without zeros at its end, and never `-0`.
fn rounded(value: f64, decimals: usize) -> String {
    if value.abs() >= HUGE {
        return format!("{value:.0e}");
    }
    let rounded: f64 = format!("{value:.decimals$}").parse().unwrap_or(value);
    (rounded + 0.0).to_string()
}
