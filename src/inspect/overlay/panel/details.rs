//! What `--panel` adds: the facing tests, what the mesh costs, and the model of the vertex cache.

use glam::Vec3;

use crate::geometry::unit_normal;
use crate::gl::{Cull, FrontFace};
use crate::inspect::drawn::{AssembledPrimitive, CacheSimulation};
use crate::inspect::measure::Figures;
use crate::inspect::overlay::canvas::Canvas;
use crate::inspect::overlay::color;
use crate::inspect::overlay::font::steady_font;
use crate::inspect::overlay::layout::DETAILS_ZOOM;
use crate::inspect::overlay::paragraph::Line;
use crate::inspect::overlay::rect::Rect;
use crate::inspect::overlay::scene::Scene;
use crate::inspect::overlay::view::{View, area_on_screen};
use crate::mesh::corners_of;
use crate::phrases::{counted, grouped, joined, primitive_noun, vector, vertices};

const MOST_CACHED_VERTICES_SHOWN: usize = 16;

/// The most characters in the lines that change from step to step. The font is chosen for these.
const FACING_LENGTH: usize = 128;
const WORK_LENGTH: usize = 110;
const CACHE_LENGTHS: [usize; 2] = [100, 128];
/// Beside the buffers view, the costs are left out if they would make the details smaller than this.
const LEAST_ZOOM_WITH_COSTS: f32 = 0.55;

pub(super) fn draw_details(canvas: &mut Canvas, scene: &Scene, figures: &Figures, area: Rect) {
    let mut costs = vec![vec![(figures.mesh_sentence(), color::TEXT)]];
    for sentence in memory_sentences(scene, figures) {
        costs.push(vec![(sentence, color::FAINT)]);
    }
    let mut cost_lengths: Vec<usize> = costs.iter().map(|line| line[0].0.len()).collect();
    costs.push(vec![(work_sentence(figures), color::FAINT), (culling_sentence(scene), color::FAINT)]);
    cost_lengths.push(WORK_LENGTH);

    let cache = scene.statistics.cache.as_ref();
    let font_with = |cost_lengths: &[usize]| {
        let cache_lengths: &[usize] = if cache.is_some() { &CACHE_LENGTHS } else { &[] };
        let lengths = [&[FACING_LENGTH], cost_lengths, cache_lengths].concat();
        steady_font(&lengths, canvas.font.scaled(DETAILS_ZOOM), area.size())
    };
    let least_height =
        if canvas.layout.buffers.is_some() { LEAST_ZOOM_WITH_COSTS * canvas.font.cell.y } else { 0.0 };
    while font_with(&cost_lengths[..costs.len()]).cell.y < least_height && costs.pop().is_some() {}
    let font = font_with(&cost_lengths[..costs.len()]);

    let mut lines = Vec::new();
    if let Some(primitive) = scene.described()
        && let Some(view) = scene.view
        && primitive.corners == 3
        && !primitive.is_degenerate()
    {
        lines.push(facing_tests(scene, view, primitive));
    }
    lines.extend(costs);
    if let Some(cache) = cache {
        lines.push(cache_counts(cache, figures));
        lines.push(cache_contents(cache));
    }
    canvas.paragraph(&lines, font, area);
}

/// The test by normal and the test by area, side by side.
fn facing_tests(scene: &Scene, view: View, triangle: AssembledPrimitive) -> Line {
    let [a, b, c] = scene.mesh.corner_positions(triangle);
    let normal = unit_normal([a, b, c]);
    if normal == Vec3::ZERO {
        return vec![("The triangle's corners lie on one line, so it covers no pixels.".into(), color::JOIN)];
    }
    let dot = normal.dot(view.direction_to((a + b + c) / 3.0));
    let by_normal =
        format!("The normal is {}, and dot(normal, view) is {dot:+.2}.", vector(&normal.to_array()));
    let Some(pixels) = view.pixels([a, b, c]) else {
        return vec![(format!("{by_normal} The triangle is partly behind the camera."), color::TEXT)];
    };

    let area = area_on_screen(pixels);
    let culled = if scene.culling.discards(area > 0.0) { " and is culled" } else { "" };
    let side = if scene.culling.is_front(area > 0.0) {
        (format!("It is a front face{culled}."), color::TEXT)
    } else {
        (format!("It is a back face{culled}."), color::BACK_FACE.with_w(1.0))
    };
    vec![(format!("{by_normal} The area is {area:+.1} pixels."), color::TEXT), side]
}

/// The same primitives with indices and without. A vertex that no index names counts on neither side.
fn memory_sentences(scene: &Scene, figures: &Figures) -> Vec<String> {
    let bytes_per_vertex = scene.mesh.vao().bytes_per_vertex();
    let cost_of =
        |count: usize| format!("{} bytes for {}", grouped(count * bytes_per_vertex), vertices(count));
    if figures.index_type.is_none() {
        return vec![format!("Memory without indices: {}.", cost_of(figures.vertices))];
    }

    let usage = scene.mesh.usage();
    let total = grouped(usage.vertices * bytes_per_vertex + figures.index_bytes);
    let in_use = if usage.vertices < figures.vertices { " in use" } else { "" };
    let indexed = format!(
        "Memory with indices: {}{in_use} + {} bytes of indices = {total} bytes.",
        cost_of(usage.vertices),
        grouped(figures.index_bytes),
    );

    let as_list = scene.statistics.unindexed_vertices;
    let noun = primitive_noun(corners_of(scene.mesh.own_mode()));
    let mut unindexed = format!("Memory without indices: {}", cost_of(usage.references));
    if as_list > usage.references {
        unindexed += &format!(", or {} bytes as separate {noun}s", grouped(as_list * bytes_per_vertex));
    }
    vec![indexed, unindexed + "."]
}

fn work_sentence(figures: &Figures) -> String {
    let mut work = vec![counted(figures.draw_calls, "draw call")];
    work.push(counted(figures.primitives, primitive_noun(corners_of(figures.mode))));
    if figures.degenerate_triangles > 0 {
        work.push(format!("{} degenerate", grouped(figures.degenerate_triangles)));
    }
    if figures.skipped_triangles > 0 {
        work.push(format!("{} skipped", grouped(figures.skipped_triangles)));
    }
    if let Some(runs) = figures.vertex_shader_runs {
        work.push(counted(runs as usize, "vertex shader run"));
    }
    format!("Work: {}.", work.join(", "))
}

fn culling_sentence(scene: &Scene) -> String {
    let culled = match scene.culling.faces {
        Cull::None => "Culling is off",
        Cull::Back => "Back faces are culled",
        Cull::Front => "Front faces are culled",
        Cull::Both => "All faces are culled",
    };
    let front = if scene.culling.front_face == FrontFace::Cw { ", and clockwise is the front" } else { "" };
    format!("{culled}{front}.")
}

fn cache_counts(cache: &CacheSimulation, figures: &Figures) -> Line {
    let hits = cache.hits.iter().filter(|&&hit| hit == Some(true)).count();
    let mut misses = format!("{} missed", grouped(cache.misses));
    if figures.primitives > 0 {
        let rate = cache.misses as f32 / figures.primitives as f32;
        let corners = corners_of(figures.mode);
        let name = if corners == 3 { " (ACMR)" } else { "" };
        misses += &format!(", which is {rate:.2} per {}{name}", primitive_noun(corners));
    }
    vec![
        (format!("Vertex cache model (FIFO of {}):", cache.size), color::TEXT),
        (format!("{} hit,", grouped(hits)), color::HIT),
        (misses + ".", color::MISS),
    ]
}

fn cache_contents(cache: &CacheSimulation) -> Line {
    let newest: Vec<u32> = cache.contents.iter().rev().take(MOST_CACHED_VERTICES_SHOWN).copied().collect();
    let more = if cache.contents.len() > newest.len() { " ..." } else { "" };
    vec![(
        format!("The cache holds these vertices, newest first: {}{more}", joined(&newest, " ")),
        color::FAINT,
    )]
}
