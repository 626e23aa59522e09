use glam::{Mat4, Vec2, Vec3, Vec3Swizzles, Vec4Swizzles, vec2};

/// Projects one copy of the mesh to the frame, whose pixels count from the top left.
#[derive(Clone, Copy)]
pub(super) struct View {
    pub to_clip: Mat4,
    pub size: Vec2,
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
    pub fn new(to_clip: Mat4, [width, height]: [u32; 2]) -> Self {
        Self { to_clip, size: vec2(width as f32, height as f32) }
    }

    /// Of several copies, the nearest whose origin is on the screen.
    pub fn nearest(copies: &[Mat4]) -> usize {
        let distance = |copy: &usize| {
            let origin = copies[*copy].w_axis;
            if origin.xy().abs().max_element() < origin.w { origin.w } else { f32::INFINITY }
        };
        (0..copies.len()).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0)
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
        (clip.w > 0.0 && device.z >= -1.0).then(|| Projected {
            pixel: (device.xy() * vec2(0.5, -0.5) + 0.5) * self.size,
            depth: device.z / 2.0 + 0.5,
            distance: clip.w,
        })
    }

    pub fn pixels(&self, [a, b, c]: [Vec3; 3]) -> Option<[Vec2; 3]> {
        Some([self.project(a)?.pixel, self.project(b)?.pixel, self.project(c)?.pixel])
    }

    pub fn contains(&self, pixel: Vec2) -> bool {
        pixel.cmpge(Vec2::ZERO).all() && pixel.cmplt(self.size).all()
    }
}
