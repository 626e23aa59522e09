//! Every public path that has been released. If one is lost when files move, this file does not compile.

#![allow(unused_imports, reason = "naming a path is the check")]

mod app {
    use indexed_gl::app::{
        Camera, Controls, CutOut, Example, Exercise, Frame, Input, Mipmaps, Motion, NoOptions, Pose, Report,
        Result, Setup, Step, Verdict, check_memory, load_cut_out, load_mask, load_texture, note,
        offscreen_context, run, run_with, value,
    };
}

mod app_value {
    use indexed_gl::app::value::{number, numbers, size};
}

mod diagnosis {
    use indexed_gl::diagnosis::{
        Diagnosis, Findings, IndexedMesh, Kind, Level, Problem, Review, Summary, Triangle, WrittenDraw,
        describe_draw, diagnose, diagnose_draw,
    };
}

mod formats {
    use indexed_gl::formats::{
        Capture, Error, HeightCoding, HeightHints, HeightRange, Loaded, Material, Picture, RawFormat,
        RawHints, Source, read_capture, read_height_map, read_height_map_with, read_materials, read_obj,
    };
}

mod geometry {
    use indexed_gl::geometry::{
        ColoredVertex, Diagonal, Error, Grid, HeightMap, Indexed, Join, Model, ModelVertex, Torus,
        cache_misses, faces_eye, index_vertices, index_vertices_linear, order_for_cache, paraboloid,
        signed_area,
    };
}

mod gl {
    use indexed_gl::gl::{
        AttributeArray, AttributeValue, Context, Counter, Cull, Ebo, EboRange, Error, Filter, Format,
        Framebuffer, FrontFace, Glsl, Index, IndexType, Layout, PolygonMode, Primitive, Program, Result,
        Shader, Stage, Texture, TextureUnit, Uniform, UniformValue, Vao, Vbo, Wrap,
    };
}

mod inspect {
    use indexed_gl::inspect::{
        Canvas, Encoding, Error, InspectedMesh, Notes, ReviewedVertices, Step, with_restart_on,
    };
}

mod mesh {
    use indexed_gl::mesh::{Assembled, COLOR, Mesh, NORMAL, POSITION, TEXCOORD, assemble};
}

mod root {
    use indexed_gl::{glam, glow, include_glsl};
}

#[test]
fn items_from_different_folders_still_fit_together() {
    use indexed_gl::diagnosis::{Findings, IndexedMesh};
    use indexed_gl::{gl::Primitive, glam::Vec3, mesh::assemble};

    let mesh =
        IndexedMesh::new([Vec3::ZERO, Vec3::X, Vec3::Y].into(), vec![0, 1, 2, 1], Primitive::Triangles);
    assert_eq!(assemble(mesh.primitive, mesh.indices.iter().copied(), mesh.restart).count(), 1);
    assert_eq!(Findings::of(&mesh).left_over, [3]);
}
