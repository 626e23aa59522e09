use glam::{IVec2, Vec2, vec2};

use super::noise::{gradient, smoothstep, warped};

const SIDE: usize = 257;

/// Sharp ridges on both sides of a winding valley, using the whole range of a byte.
pub fn heights() -> Vec<u8> {
    let at = |n: usize| vec2((n / SIDE) as f32, (n % SIDE) as f32) / (SIDE - 1) as f32;
    let heights: Vec<f32> = (0..SIDE * SIDE).map(|n| height(at(n))).collect();
    let (low, high) = heights.iter().fold((f32::MAX, f32::MIN), |(low, high), &h| (low.min(h), high.max(h)));
    heights.iter().map(|height| (255.0 * (height - low) / (high - low)).round() as u8).collect()
}

fn height(at: Vec2) -> f32 {
    let bent = warped(at, 3, 0.035, 10);
    // Folding noise about zero makes crests. Each octave grows only on the last one's high ground,
    // which leaves the valleys smooth.
    let (mut ridges, mut strength, mut ground) = (0.0, 1.0, 1.0_f32);
    for octave in 0..5 {
        let crest =
            1.0 - gradient(0.9 * bent + 0.13 * octave as f32, IVec2::splat(5 << octave), 20 + octave).abs();
        ground = crest * crest * (1.6 * ground).min(1.0);
        ridges += strength * ground;
        strength *= 0.42;
    }
    let river = 0.5 + 0.13 * libm::sinf(8.0 * at.x + 0.6);
    ridges * (0.06 + 0.94 * smoothstep(0.015, 0.17, (bent.y - river).abs()))
}
