//! Seeded noise that repeats with a period of 1 in both directions, so that textures tile.

use glam::{IVec2, Vec2, ivec2, vec2};

const SEED: u32 = 0x1d_e8ed;

/// A number from 0 to 1 for each lattice point and `layer`.
pub fn random(point: IVec2, layer: u32) -> f32 {
    let mut bits = SEED;
    for part in [point.x as u32, point.y as u32, layer] {
        bits = (bits ^ part).wrapping_mul(0x9e37_79b1);
        bits = (bits ^ bits >> 15).wrapping_mul(0x85eb_ca6b);
        bits ^= bits >> 13;
    }
    (bits >> 8) as f32 / (1 << 24) as f32
}

fn random_vector(point: IVec2, layer: u32) -> Vec2 {
    vec2(random(point, layer), random(point, layer + 1000))
}

pub fn smoothstep(from: f32, to: f32, value: f32) -> f32 {
    let t = ((value - from) / (to - from)).clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// Gradient noise from about −1 to 1, on a lattice of `cells`.
pub fn gradient(at: Vec2, cells: IVec2, layer: u32) -> f32 {
    let at = at * cells.as_vec2();
    let (cell, within) = (at.floor().as_ivec2(), at - at.floor());
    let corner = |step: IVec2| {
        let slope = (random_vector((cell + step).rem_euclid(cells), layer) - 0.5).normalize_or_zero();
        let weight = (within - step.as_vec2()).abs().map(|distance| smoothstep(1.0, 0.0, distance));
        slope.dot(within - step.as_vec2()) * weight.x * weight.y
    };
    1.5 * [ivec2(0, 0), ivec2(1, 0), ivec2(0, 1), ivec2(1, 1)].map(corner).iter().sum::<f32>()
}

/// Octaves of [`gradient`], each twice as fine as the last and a little over half as strong.
pub fn clouds(at: Vec2, cells: i32, octaves: u32, layer: u32) -> f32 {
    let (mut sum, mut strength) = (0.0, 0.6);
    for octave in 0..octaves {
        sum += strength * gradient(at, IVec2::splat(cells << octave), layer + octave);
        strength *= 0.58;
    }
    sum
}

/// `at`, pushed about by up to `amount`.
pub fn warped(at: Vec2, cells: i32, amount: f32, layer: u32) -> Vec2 {
    at + amount * vec2(clouds(at, cells, 4, layer), clouds(at, cells, 4, layer + 50))
}

/// One of the regions round scattered points.
pub struct Region {
    /// From the region's point, in cells.
    pub offset: Vec2,
    /// To the nearest border, in cells.
    pub to_border: f32,
    pub id: IVec2,
}

pub fn region(at: Vec2, cells: i32, layer: u32) -> Region {
    let at = at * cells as f32;
    let mut points: [_; 25] = std::array::from_fn(|n| {
        let cell = at.floor().as_ivec2() + ivec2(n as i32 % 5, n as i32 / 5) - 2;
        let id = cell.rem_euclid(IVec2::splat(cells));
        (at - cell.as_vec2() - random_vector(id, layer), id)
    });
    points.sort_by(|a, b| a.0.length_squared().total_cmp(&b.0.length_squared()));
    let (offset, id) = points[0];
    let borders =
        points[1..8].iter().map(|&(other, _)| ((offset + other) / 2.0).dot((other - offset).normalize()));
    Region { offset, to_border: borders.fold(f32::MAX, f32::min), id }
}
