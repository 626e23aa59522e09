use glam::{Vec2, Vec3, ivec2, vec2, vec3};
use indexed_gl::formats::Picture;

use super::noise::{clouds, gradient, random, region, smoothstep, warped};

/// A square picture. `color` gets each pixel's centre, from (0, 0) at the top left to (1, 1).
pub fn paint(side: u32, color: impl Fn(Vec2) -> Vec3) -> Picture {
    let pixel = |n: u32| {
        let at = (vec2((n % side) as f32, (n / side) as f32) + 0.5) / side as f32;
        color(at).extend(1.0).to_array().map(|channel| (255.0 * channel).round() as u8)
    };
    Picture { width: side, height: side, rgba: (0..side * side).flat_map(pixel).collect() }
}

/// Red rocks and stones, with scrub in their shade. The terrain is unlit, so its relief shows only in
/// how this pattern bends. Each rock is dark on the side that faces the first view, so the rocks look
/// large on a slope that faces the camera and thin on one that falls away.
pub fn red_earth() -> Picture {
    paint(512, |at| {
        let rock = region(warped(at, 6, 0.04, 100), 5, 110);
        let stone = region(warped(at, 16, 0.01, 120), 13, 130);
        let sandiness = smoothstep(-0.5, 0.5, clouds(at, 6, 5, 140));
        let soil = vec3(0.58, 0.35, 0.23).lerp(vec3(0.74, 0.54, 0.36), sandiness);
        let rock_light = 0.15 * (random(rock.id, 150) - 0.5) + 0.7 * rock.offset.x;
        let stone_light = 0.2 * (random(stone.id, 150) - 0.5) + 0.2 * stone.offset.x;
        let cracks = (1.0 - 0.45 * smoothstep(0.08, 0.0, rock.to_border))
            * (1.0 - 0.2 * smoothstep(0.1, 0.0, stone.to_border));
        let ground = soil * (1.0 + rock_light + stone_light) * cracks;
        let scrub = smoothstep(0.0, 0.15, clouds(at, 12, 4, 170) - 0.6 * rock.offset.x - 0.2);
        let grain = 0.22 * clouds(at, 32, 4, 160);
        ground.lerp(vec3(0.22, 0.27, 0.11), 0.7 * scrub) * (1.0 + grain)
    })
}

/// Deep blue ice, with frost and white fractures.
pub fn ice() -> Picture {
    paint(512, |at| {
        let depth = smoothstep(-0.6, 0.6, clouds(at, 3, 6, 200));
        let mut color = vec3(0.47, 0.68, 0.85).lerp(vec3(0.73, 0.87, 0.95), depth);
        for (cells, layer, strength) in [(3, 210, 0.85), (7, 230, 0.5), (15, 250, 0.25)] {
            let to_crack = region(warped(at, 8, 0.006, layer), cells, layer + 10).to_border / cells as f32;
            let showing = strength * smoothstep(-0.45, 0.25, clouds(at, 4, 2, layer + 15));
            let white = 0.75 * smoothstep(0.004, 0.0, to_crack) + 0.3 * smoothstep(0.025, 0.0, to_crack);
            color = color.lerp(vec3(0.97, 0.99, 1.0), showing * white);
        }
        color
    })
}

/// Riveted plates of brushed steel.
pub fn metal() -> Picture {
    paint(512, |at| {
        let (plate, within) = ((4.0 * at).floor().as_ivec2(), (4.0 * at).fract() - 0.5);
        let brushing = 0.05 * gradient(at, ivec2(4, 200), 300) + 0.06 * clouds(at, 4, 4, 310);
        let mut shade =
            0.66 + 0.16 * (random(plate, 320) - 0.5) - 0.2 * (within.x + within.y) / 2.0 + brushing;
        let to_seam = 0.5 - within.abs().max_element();
        shade -= 0.22 * (within.x + within.y).signum() * smoothstep(0.05, 0.03, to_seam) * 0.6;
        shade *= 0.3 + 0.7 * smoothstep(0.008, 0.022, to_seam);
        let from_rivet = (within - 0.36 * within.signum()) / 0.05;
        shade *= 0.55 + 0.45 * smoothstep(1.0, 1.5, (from_rivet - 0.2).length());
        let head = 0.8 - 0.18 * (from_rivet.x + from_rivet.y);
        shade += (head - shade) * smoothstep(1.05, 0.85, from_rivet.length());
        shade * vec3(0.94, 0.98, 1.05)
    })
}

/// Cut facets, each catching the light in its own way.
pub fn diamond() -> Picture {
    paint(512, |at| {
        let stone = region(at, 4, 400);
        let turn =
            libm::atan2f(stone.offset.y, stone.offset.x) / std::f32::consts::TAU + random(stone.id, 410);
        let is_table = stone.to_border > 0.24;
        let facet = if is_table { 7 } else { (7.0 * turn).rem_euclid(7.0) as u32 };
        let light = 0.15 + 0.7 * random(stone.id, 420 + facet) - 0.3 * (stone.offset.x + stone.offset.y);
        let light = light + if is_table { 0.25 } else { 0.0 };
        let color = vec3(0.02, 0.36, 0.56).lerp(vec3(0.15, 0.80, 0.90), smoothstep(0.0, 0.6, light));
        let to_edge = stone.to_border.min((stone.to_border - 0.24).abs());
        let glint = smoothstep(0.55, 1.15, light).max(0.8 * smoothstep(0.016, 0.0, to_edge));
        color.lerp(vec3(0.93, 1.0, 1.0), glint)
    })
}

/// An arrow on a chequer: any smearing, turning or mirroring of it is plain to see.
pub fn arrow() -> Picture {
    paint(256, |at| {
        let square = (8.0 * at).as_ivec2();
        let chequer = if (square.x + square.y) % 2 == 0 { 1.0 } else { 0.8 };
        let ground = chequer * vec3(0.20, 0.50, 0.85).lerp(vec3(0.95, 0.55, 0.20), (at.x + at.y) / 2.0);
        let across = (at.x - 0.5).abs();
        let head = ((at.y - 0.16 - 1.1 * across) * 0.67).min(0.5 - at.y);
        let shaft = (0.11 - across).min(at.y - 0.45).min(0.82 - at.y);
        ground.lerp(Vec3::ONE, smoothstep(-0.003, 0.003, head.max(shaft)))
    })
}
