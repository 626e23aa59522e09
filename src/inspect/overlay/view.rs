//! Projects one copy of the mesh to the frame, whose pixels count from the top left.

use glam::{Mat4, Vec2, Vec3, Vec3Swizzles, Vec4Swizzles, vec2};

use super::layout::ScreenLayout;
use super::rect::Rect;
use crate::geometry::signed_area;

#[derive(Clone, Copy)]
pub(super) struct View {
    pub to_clip: Mat4,
    /// The frame's.
    pub size: Vec2,
    /// The part of the frame in which the scene can be seen.
    scene: Rect,
}

#[derive(Clone, Copy)]
pub(super) struct Projected {
    pub pixel: Vec2,
    /// As the depth buffer has it.
    pub depth: f32,
    /// Along the view direction, in world units.
    pub distance: f32,
}

impl View {
    pub fn new(to_clip: Mat4, layout: &ScreenLayout) -> Self {
        Self { to_clip, size: layout.frame.size(), scene: layout.scene }
    }

    /// The unit vector from the eye to `position`, in the mesh's own space.
    pub fn direction_to(&self, position: Vec3) -> Vec3 {
        // The eye is the one point that has no x, y or w in clip space.
        let eye = self.to_clip.as_dmat4().inverse().z_axis;
        (eye.xyz() - position.as_dvec3() * eye.w).normalize_or_zero().as_vec3()
    }

    /// `None` for a point behind the near plane.
    pub fn project(&self, position: Vec3) -> Option<Projected> {
        let clip = self.to_clip * position.extend(1.0);
        let device = clip.xyz() / clip.w;
        let is_in_front = clip.w > 0.0 && device.z >= -1.0;
        if !is_in_front {
            return None;
        }
        Some(Projected {
            pixel: (device.xy() * vec2(0.5, -0.5) + 0.5) * self.size,
            depth: device.z / 2.0 + 0.5,
            distance: clip.w,
        })
    }

    /// The pixel of `position`, if that is within the scene's rectangle.
    pub fn pixel_in_scene(&self, position: Vec3) -> Option<Vec2> {
        let pixel = self.project(position)?.pixel;
        if self.contains(pixel) { Some(pixel) } else { None }
    }

    pub fn pixels(&self, [a, b, c]: [Vec3; 3]) -> Option<[Vec2; 3]> {
        Some([self.project(a)?.pixel, self.project(b)?.pixel, self.project(c)?.pixel])
    }

    pub fn contains(&self, pixel: Vec2) -> bool {
        self.scene.contains(pixel)
    }
}

/// The signed area as OpenGL measures it, which is with y up. Our pixels have y down.
pub(super) fn area_on_screen(pixels: [Vec2; 3]) -> f32 {
    -signed_area(pixels)
}

/// Of the way from the middle to the edge. A copy that is further out is probably cropped.
const WELL_INSIDE: f32 = 0.8;

/// Which of the mesh's copies the overlays mark: the `chosen` one, or else the nearest whose origin
/// is well inside the scene's rectangle. `None` if none was drawn.
pub(super) fn marked_copy(copies: &[Mat4], chosen: Option<usize>, layout: &ScreenLayout) -> Option<usize> {
    if chosen.is_some_and(|copy| copy < copies.len()) {
        return chosen;
    }
    let distance = |copy: usize| {
        let origin = layout.scene_to_frame() * copies[copy].w_axis;
        let is_on_screen = origin.xy().abs().max_element() < WELL_INSIDE * origin.w;
        if is_on_screen { origin.w } else { f32::INFINITY }
    };
    (0..copies.len()).min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
}
