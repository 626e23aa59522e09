//! The inspector's flags, and the settings that they stand for.

use clap::ValueEnum;
use clap::builder::PossibleValue;

use super::command::Command;
use super::inspector::Inspector;
use crate::gl::{Cull, FrontFace, IndexType, Primitive};
use crate::inspect::encoding::{DrawParameters, Encoding, EncodingOptions, TriangleOrder};
use crate::inspect::measure::Pick;
use crate::inspect::settings::{Settings, ShownOverlays};
use crate::phrases::name_of;

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Inspector")]
pub(crate) struct InspectorFlags {
    /// Draw the triangles' edges
    #[arg(long)]
    wireframe: bool,
    /// Number the vertices
    #[arg(long)]
    labels: bool,
    /// Show each index pointing to its row of the vertex buffer
    #[arg(long)]
    buffers: bool,
    /// Draw only N indices
    #[arg(long, value_name = "N")]
    count: Option<usize>,
    /// Start the draw at element N
    #[arg(long, value_name = "N", default_value = "0")]
    first: usize,
    /// Show the draw call and the index list, as stepping does
    #[arg(long)]
    steps: bool,
    /// Show the draw call, the index list, and what the mesh costs
    #[arg(long)]
    panel: bool,
    /// Draw the vertices' normals
    #[arg(long)]
    normals: bool,
    /// Colour the back faces pink, if they are not culled
    #[arg(long)]
    faces: bool,
    /// Which faces to cull
    #[arg(long, value_name = "FACES")]
    cull: Option<Cull>,
    /// Which winding is the front
    #[arg(long, value_name = "WINDING")]
    front_face: Option<FrontFace>,
    /// Draw as
    #[arg(long, value_name = "NAME")]
    primitive: Option<Primitive>,
    /// Send the triangles as
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,
    /// The size of an index
    #[arg(long, value_name = "TYPE")]
    index_type: Option<IndexType>,
    /// The order of a list's triangles
    #[arg(long, value_name = "NAME", default_value = "given")]
    order: TriangleOrder,
    /// Model a post-transform cache of N vertices
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    cache: Option<u16>,
    /// Select vertex N, and show its row in the buffers view
    #[arg(long, value_name = "N")]
    pick: Option<u32>,
    /// Select what a click would, such as vertex,N or triangle,LAST_ELEMENT
    #[arg(long, value_name = "WHAT", conflicts_with = "pick", value_parser = Pick::parse)]
    select: Option<Pick>,
    /// Inspect mesh N of those that a frame draws, counted from 0
    #[arg(long, value_name = "N")]
    mesh: Option<usize>,
    /// Mark copy N of a mesh that is drawn several times [default: the nearest]
    #[arg(long, value_name = "N")]
    copy: Option<usize>,
}

impl InspectorFlags {
    pub fn settings(&self) -> Settings {
        Settings {
            mesh: self.mesh,
            encoding: self.encoding_options(),
            draw: DrawParameters {
                first: self.first,
                count: self.count,
                mode: self.primitive,
                hills_hide_tiles: false,
            },
            cull: self.cull,
            front_face: self.front_face,
            shown: ShownOverlays {
                wireframe: self.wireframe,
                labels: self.labels,
                normals: self.normals,
                back_faces: self.faces,
                steps: self.steps,
                details: self.panel,
                buffers: self.shows_buffers(),
            },
            pick: self.pick.map(Pick::Vertex).or(self.select),
            copy: self.copy,
        }
    }

    /// For a tool that reads these four flags itself.
    pub fn forget_draw_flags(&mut self) {
        self.primitive = None;
        self.index_type = None;
        self.cull = None;
        self.front_face = None;
    }

    pub fn shows_buffers(&self) -> bool {
        self.buffers || (self.pick.is_some() && !self.panel)
    }

    /// The command that shows the mesh in `encoding`, and otherwise as these flags ask.
    pub fn encode_as(&self, encoding: Encoding) -> Command {
        Command::Encode(self.encoding_options().with_encoding(encoding))
    }

    fn encoding_options(&self) -> EncodingOptions {
        EncodingOptions {
            encoding: self.encoding,
            index_type: self.index_type,
            order: self.order,
            cache_size: self.cache.map(usize::from),
        }
    }
}

impl Inspector {
    /// The opposite of [`InspectorFlags::settings`]: each flag, with the value that gives the present state.
    pub fn as_flags(&self) -> Vec<(&'static str, String)> {
        // Each field is named, so that a new setting does not compile until it has its flag here.
        let Settings { mesh, encoding, draw, cull, front_face, shown, pick, copy } = self.settings;
        let EncodingOptions { encoding, index_type, order, cache_size } = encoding;
        let DrawParameters { first, count, mode, hills_hide_tiles: _ } = draw;
        let ShownOverlays { wireframe, labels, normals, back_faces, steps, details, buffers } = shown;
        let watched = self.mesh.as_ref();
        let is_nearest = watched
            .is_none_or(|it| self.overlays.marked_copy(it, copy) == self.overlays.marked_copy(it, None));
        let own_encoding = watched.map(|it| it.source.encoding());
        let own_type = watched.and_then(|it| it.source.vao().index_type());
        let own_culling = self.gl.culling();

        let name = |value: Option<String>| value.unwrap_or_default();
        let number = |value: Option<usize>| name(value.map(|number| number.to_string()));
        let selection = match pick {
            Some(Pick::Vertex(vertex)) if details || buffers => ("pick", vertex.to_string()),
            other => ("select", name(other.map(Pick::spelled))),
        };
        vec![
            ("mesh", number(mesh)),
            ("encoding", name(encoding.filter(|&it| Some(it) != own_encoding).as_ref().map(name_of))),
            (
                "index-type",
                name(
                    index_type.filter(|&it| Some(it) != own_type || encoding.is_some()).as_ref().map(name_of),
                ),
            ),
            ("primitive", name(mode.as_ref().map(name_of))),
            ("first", first.to_string()),
            ("count", number(count)),
            selection,
            ("copy", number(copy.filter(|_| !is_nearest))),
            ("cache", number(cache_size)),
            ("order", name_of(&order)),
            ("wireframe", wireframe.to_string()),
            ("labels", labels.to_string()),
            ("normals", normals.to_string()),
            ("faces", back_faces.to_string()),
            ("steps", (steps && !details && !buffers).to_string()),
            ("panel", details.to_string()),
            ("buffers", buffers.to_string()),
            ("cull", name(cull.filter(|&it| it != own_culling.faces).as_ref().map(name_of))),
            ("front-face", name(front_face.filter(|&it| it != own_culling.front_face).as_ref().map(name_of))),
        ]
    }
}

/// Gives each variant of an enum a name on the command line, as `#[derive(ValueEnum)]` would. The
/// wrapper's enums are named here, so that the wrapper itself needs no `clap`.
macro_rules! flag_values {
    ($type:ty { $($variant:ident => $name:literal,)+ }) => {
        impl ValueEnum for $type {
            fn value_variants<'a>() -> &'a [Self] {
                &[$(Self::$variant),+]
            }

            fn to_possible_value(&self) -> Option<PossibleValue> {
                Some(PossibleValue::new(match self { $(Self::$variant => $name),+ }))
            }
        }
    };
}

flag_values!(IndexType { U8 => "u8", U16 => "u16", U32 => "u32", });
flag_values!(Cull { None => "none", Back => "back", Front => "front", Both => "both", });
flag_values!(FrontFace { Ccw => "ccw", Cw => "cw", });
flag_values!(Primitive {
    Points => "points",
    Lines => "lines",
    LineStrip => "line-strip",
    LineLoop => "line-loop",
    Triangles => "triangles",
    TriangleStrip => "triangle-strip",
    TriangleFan => "triangle-fan",
});
