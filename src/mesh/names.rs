//! What the attributes are called.

use super::mesh::{COLOR, NORMAL, POSITION, TEXCOORD};

/// What the inspector calls the attribute at `location`.
pub fn attribute_name(location: u32) -> String {
    match location {
        POSITION => "position".to_owned(),
        TEXCOORD => "texcoord".to_owned(),
        NORMAL => "normal".to_owned(),
        COLOR => "colour".to_owned(),
        other => format!("attribute {other}"),
    }
}
