//! Reads from a program the matrix that takes its positions to clip space.

use std::rc::{Rc, Weak};

use glam::Mat4;
use glow::HasContext;

use crate::gl::{Linked, Program};
use crate::inspect::call_log::unrecorded;

/// The names whose product is that matrix. The first list that a program has is taken.
const PRODUCTS: [&[&str]; 4] = [
    &["model_view_projection"],
    &["projection", "view", "model"],
    &["projection", "model_view"],
    &["view_projection", "model"],
];
/// The same, for a scene that has no model matrix. A matrix with a name that we do not know might be one.
const PRODUCTS_WITHOUT_MODEL: [&[&str]; 2] = [&["view_projection"], &["projection", "view"]];

/// Remembers where each program keeps its matrices.
#[derive(Default)]
pub struct Matrices {
    programs: Vec<KnownProgram>,
}

struct KnownProgram {
    linked: Weak<Linked>,
    /// From left to right. It is `None` if the names do not tell.
    factors: Option<Vec<glow::UniformLocation>>,
}

impl Matrices {
    /// `None` if it is not clear which of the program's matrices that is.
    pub fn read_to_clip(&mut self, program: &Program) -> Option<Mat4> {
        let linked = &program.linked;
        let is_it = |known: &KnownProgram| known.linked.as_ptr() == Rc::as_ptr(linked);
        if !self.programs.iter().any(is_it) {
            self.programs.retain(|known| known.linked.strong_count() > 0);
            let factors = unrecorded(|| factors_of(linked));
            self.programs.push(KnownProgram { linked: Rc::downgrade(linked), factors });
        }
        let factors = self.programs.iter().find(|known| is_it(known))?.factors.as_ref()?;
        let product =
            factors.iter().map(|location| read_matrix(linked, location)).reduce(|left, right| left * right);
        Some(product.unwrap_or(Mat4::IDENTITY))
    }
}

fn factors_of(linked: &Linked) -> Option<Vec<glow::UniformLocation>> {
    let names = matrix_names(linked);
    let has_all = |product: &&[&str]| product.iter().all(|wanted| names.iter().any(|name| name == wanted));
    let is_known = |name: &String| PRODUCTS.iter().any(|product| product.contains(&name.as_str()));
    let only_one: Vec<&str> = names.iter().map(String::as_str).collect();
    let product = if names.len() <= 1 {
        &only_one
    } else if let Some(product) = PRODUCTS.into_iter().find(has_all) {
        product
    } else if names.iter().all(is_known) {
        PRODUCTS_WITHOUT_MODEL.into_iter().find(has_all)?
    } else {
        return None;
    };
    // SAFETY: the program is linked.
    product.iter().map(|name| unsafe { linked.gl.raw().get_uniform_location(linked.name, name) }).collect()
}

/// The names of the `mat4` uniforms that the program uses. An array stands for several.
fn matrix_names(linked: &Linked) -> Vec<String> {
    let glow = linked.gl.raw();
    let mut names = Vec::new();
    // SAFETY: the program is linked, and the numbers are below its uniform count.
    unsafe {
        for number in 0..glow.get_active_uniforms(linked.name) {
            if let Some(uniform) = glow.get_active_uniform(linked.name, number)
                && uniform.utype == glow::FLOAT_MAT4
            {
                names.extend(vec![uniform.name; uniform.size.clamp(1, 2) as usize]);
            }
        }
    }
    names
}

fn read_matrix(linked: &Linked, location: &glow::UniformLocation) -> Mat4 {
    let mut columns = [0.0; 16];
    // SAFETY: the location is that of a `mat4` in this program, so OpenGL writes 16 floats.
    unsafe { linked.gl.raw().get_uniform_f32(linked.name, location, &mut columns) };
    Mat4::from_cols_array(&columns)
}
