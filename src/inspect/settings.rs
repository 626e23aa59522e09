use clap::ValueEnum;
use clap::builder::PossibleValue;

use super::form::{Encoding, Form, Order};
use crate::gl::{Cull, FrontFace, IndexType, Primitive};

/// The cache's size when none is given.
const USUAL_CACHE: u16 = 16;

/// What the inspector changes and shows. Flags fill it in, and keys change it.
///
/// A flag with an `id` gives way to an example's own flag of the same name.
#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = "Inspector")]
pub(crate) struct Settings {
    /// How the indexed mesh is submitted [default: as in the tutorial]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<Encoding>,
    /// The size of an index [default: the tutorial's, widened if the mesh needs it]
    #[arg(long = "index-type", id = "common-index-type", value_name = "TYPE")]
    pub index_type: Option<IndexType>,
    /// Hand the same indices to OpenGL as another primitive
    #[arg(long = "primitive", id = "common-primitive", value_name = "NAME")]
    pub primitive: Option<Primitive>,
    /// Start at the Nth index, from 0
    #[arg(long = "first", id = "common-first", value_name = "N", default_value = "0")]
    pub first: usize,
    /// Draw only N indices; with --panel, explain the newest triangle
    #[arg(long, value_name = "N")]
    pub count: Option<usize>,
    /// Select vertex N, as a click does
    #[arg(long = "pick", id = "common-pick", value_name = "N")]
    pub pick: Option<u32>,
    /// Model a first-in, first-out cache of N vertices
    #[arg(long = "cache", id = "common-cache", value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    pub cache: Option<u16>,
    /// The order of a list's triangles
    #[arg(long = "order", id = "common-order", value_name = "NAME", default_value = "given")]
    pub order: Order,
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

impl Settings {
    pub fn cache_size(&self) -> u16 {
        self.cache.unwrap_or(USUAL_CACHE)
    }

    pub fn form(&self) -> Form {
        let Self { encoding, index_type, order, .. } = *self;
        Form { encoding, index_type, order, cache_size: self.cache_size().into() }
    }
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
