use clap::ValueEnum;
use clap::builder::PossibleValue;

use super::Encoding;
use crate::gl::{Cull, FrontFace, IndexType, Primitive};

/// What the inspector changes and shows. Flags fill it in, and keys change it.
#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = "Inspector")]
pub(crate) struct Settings {
    /// How the indexed mesh is submitted [default: as in the tutorial]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<Encoding>,
    /// The size of an index [default: the tutorial's, widened if the mesh needs it]
    #[arg(long, value_name = "TYPE")]
    pub index_type: Option<IndexType>,
    /// Hand the same indices to OpenGL as another primitive
    #[arg(long, value_name = "NAME")]
    pub primitive: Option<Primitive>,
    /// Draw only the first N indices; with --panel, explain the newest triangle
    #[arg(long, value_name = "N")]
    pub count: Option<usize>,
    /// Draw the triangles' edges
    #[arg(long)]
    pub wireframe: bool,
    /// Number the vertices
    #[arg(long)]
    pub labels: bool,
    /// Draw the vertices' normals
    #[arg(long)]
    pub normals: bool,
    /// Tint the back faces that are not culled
    #[arg(long)]
    pub faces: bool,
    /// Show the figures and the index list
    #[arg(long)]
    pub panel: bool,
    /// Which faces to cull [default: as in the tutorial]
    #[arg(long, value_name = "FACES")]
    pub cull: Option<Cull>,
    /// Which winding is the front [default: ccw]
    #[arg(long, value_name = "WINDING")]
    pub front_face: Option<FrontFace>,
}

/// A value's name on the command line.
pub(crate) fn name_of(value: &impl ValueEnum) -> String {
    value.to_possible_value().map_or_else(String::new, |value| value.get_name().to_owned())
}

/// Names the wrapper's enums here, so that the wrapper itself needs no `clap`.
macro_rules! flag_values {
    ($($type:ty { $($variant:ident $name:literal),+ })+) => {$(
        impl ValueEnum for $type {
            fn value_variants<'a>() -> &'a [Self] {
                &[$(Self::$variant),+]
            }
            fn to_possible_value(&self) -> Option<PossibleValue> {
                Some(PossibleValue::new(match self { $(Self::$variant => $name),+ }))
            }
        }
    )+};
}

flag_values! {
    IndexType { U8 "u8", U16 "u16", U32 "u32" }
    Cull { None "none", Back "back", Front "front", Both "both" }
    FrontFace { Ccw "ccw", Cw "cw" }
    Primitive {
        Points "points", Lines "lines", LineStrip "line-strip",
        Triangles "triangles", TriangleStrip "triangle-strip", TriangleFan "triangle-fan"
    }
}
