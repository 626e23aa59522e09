//! Everything that is drawn on top of the scene, with the crate's own wrapper.

mod font;
mod highlight;
mod index_list;
mod marks;
mod painter;
mod panel;
mod surface;
mod view;

pub(super) use highlight::highlight;
pub(super) use index_list::index_list;
pub(super) use marks::{labels, normals, visible_vertices};
pub(super) use painter::Painter;
pub(super) use panel::{between_panels, figures, notices};
pub(super) use surface::SurfacePass;
pub(super) use view::View;

use glam::Vec3;

use super::stream::{Stream, Triangle};

/// How far through the indices the drawing has come.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub stream: Stream<'a>,
    pub count: usize,
    pub newest: Option<Triangle>,
}

impl Cursor<'_> {
    fn position_of(&self, vertex: u32) -> Vec3 {
        self.stream.submission.positions()[vertex as usize]
    }
}

/// One meaning to a colour, in the scene and in the panel alike.
mod color {
    use glam::{Vec4, vec4};

    pub const PANEL: Vec4 = vec4(0.05, 0.06, 0.09, 0.88);
    pub const CELL: Vec4 = vec4(0.22, 0.25, 0.32, 1.0);
    pub const TEXT: Vec4 = vec4(0.95, 0.96, 0.98, 1.0);
    pub const FAINT: Vec4 = vec4(0.60, 0.63, 0.70, 1.0);
    pub const INK: Vec4 = vec4(0.03, 0.03, 0.05, 1.0);
    pub const NEWEST: Vec4 = vec4(1.0, 0.78, 0.15, 1.0);
    pub const TRAIL: Vec4 = vec4(0.35, 0.80, 1.0, 1.0);
    pub const RESTART: Vec4 = vec4(1.0, 0.42, 0.38, 1.0);
    pub const JOIN: Vec4 = vec4(0.80, 0.58, 1.0, 1.0);
    pub const NORMAL: Vec4 = vec4(0.45, 1.0, 0.90, 1.0);
    pub const BACK_FACE: Vec4 = vec4(1.0, 0.15, 0.60, 0.60);
}
