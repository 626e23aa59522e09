//! Compares the texture coordinates, normals and colours of two meshes, corner by corner.

use glam::Vec3;
use indexed_gl::for_playground::{listed, vector};

use crate::facts::{Attribute, Draw, Meaning, Switch};

/// A byte of colour is 0.004, and this is half of that and a little more.
const TOLERANCE: f32 = 2.5e-3;

/// One attribute of our mesh, with a value for each vertex.
pub(super) struct OwnAttribute {
    pub meaning: Meaning,
    pub values: Vec<Vec3>,
}

/// A triangle that both meshes have.
pub(super) struct SharedTriangle {
    /// In their mesh.
    pub number: usize,
    pub theirs: [u32; 3],
    /// Each of ours at the same three positions, with its corners in the same order.
    pub ours: Vec<[u32; 3]>,
}

/// A way in which a program may store a value that is ours all the same.
type Conversion = fn(Vec3) -> Vec3;

/// The first leaves a value as it is. The others flip v, for an image that is stored the other way up.
const CHANGES: [Conversion; 3] = [|it| it, |it| it.with_y(-it.y), |it| it.with_y(1.0 - it.y)];

/// Where one of their attributes differs from ours.
struct Mismatch<'a> {
    is_v_flipped: bool,
    /// Each corner that differs, with its triangle.
    corners: Vec<(&'a SharedTriangle, usize)>,
}

/// Whether they have each of our attributes, with the same values, and a line on each.
pub(super) fn compare(ours: &[OwnAttribute], draw: &Draw, shared: &[SharedTriangle]) -> (bool, Vec<String>) {
    let mut same = Vec::new();
    let mut lines = Vec::new();
    let mut are_same = true;
    let mut others = Vec::new();
    for (number, attribute) in draw.attributes.iter().enumerate() {
        if Some(number) != draw.position && attribute.divisor == 0 {
            others.push(attribute);
        }
    }
    for own in ours {
        let noun = own.meaning.plural();
        let Some(attribute) = counterpart(own, &others, shared) else {
            are_same = false;
            lines.push(why_not_compared(own.meaning, &others));
            continue;
        };
        let theirs = attribute.values();
        let mismatch = Mismatch::of(own, &theirs, shared);
        if mismatch.is_v_flipped {
            lines.push(
                "Your v is flipped in the texture coordinates. That does not count as a difference, because \
                 programs store their images either way up."
                    .to_owned(),
            );
        }
        let Some(&(triangle, corner)) = mismatch.corners.first() else {
            same.push(noun);
            continue;
        };
        are_same = false;
        let components = if own.meaning == Meaning::TextureCoordinates { 2 } else { 3 };
        let spelled = |value: Option<&Vec3>| {
            value.map_or("missing".to_owned(), |it| vector(&it.to_array()[..components]))
        };
        let vertex = triangle.theirs[corner];
        lines.push(format!(
            "The {noun} differ first at corner {corner} of your triangle {}, which is your vertex {vertex}: yours \
             is {}, and the port's is {}.",
            triangle.number,
            spelled(theirs.get(vertex as usize)),
            spelled(own.values.get(triangle.ours[0][corner] as usize))
        ));
    }
    if !same.is_empty() && !shared.is_empty() {
        lines.insert(0, format!("The {} are the same at every corner that both meshes have.", listed(&same)));
    }
    (are_same, lines)
}

/// Their attribute that stands for `own`: by its name or else, if its name says nothing, by its values.
fn counterpart<'a>(
    own: &OwnAttribute,
    theirs: &[&'a Attribute],
    shared: &[SharedTriangle],
) -> Option<&'a Attribute> {
    let mut readable =
        theirs.iter().copied().filter(|it| it.is_read() && it.layout.component_bytes().is_some());
    if let Some(named) = readable.clone().find(|it| it.meaning() == Some(own.meaning)) {
        return Some(named);
    }
    readable.find(|it| it.meaning().is_none() && Mismatch::of(own, &it.values(), shared).corners.is_empty())
}

/// For one of our attributes that has no counterpart.
fn why_not_compared(meaning: Meaning, theirs: &[&Attribute]) -> String {
    let noun = meaning.plural();
    let why = match theirs.iter().find(|it| it.meaning() == Some(meaning)) {
        Some(attribute) if attribute.switch != Switch::Enabled => {
            "Your program has an array for them, but that array is disabled at the draw."
        }
        Some(attribute) if attribute.is_read() => {
            "Your program stores them in a packed type, which is not compared."
        }
        Some(_) => "Your program has an array for them, but your shader does not read that array.",
        None if theirs.iter().any(|it| it.meaning().is_none() && it.is_read()) => {
            "No input of your shader has such a name, or the same values."
        }
        None => "Your draw reads no array of them.",
    };
    format!("The port has {noun}. {why}")
}

impl<'a> Mismatch<'a> {
    /// Texture coordinates are read in the way that leaves the fewest corners different. Otherwise one
    /// wrong value in a flipped model would put the blame on the first vertex.
    fn of(own: &OwnAttribute, theirs: &[Vec3], shared: &'a [SharedTriangle]) -> Self {
        let mut best = Self { is_v_flipped: false, corners: differences(own, theirs, shared, CHANGES[0]) };
        if own.meaning == Meaning::TextureCoordinates && !best.corners.is_empty() {
            for flip in &CHANGES[1..] {
                let corners = differences(own, theirs, shared, *flip);
                if corners.len() < best.corners.len() {
                    best = Self { is_v_flipped: true, corners };
                }
            }
        }
        best
    }
}

/// The corners at which their values, after `change`, are not ours.
fn differences<'a>(
    own: &OwnAttribute,
    theirs: &[Vec3],
    shared: &'a [SharedTriangle],
    change: Conversion,
) -> Vec<(&'a SharedTriangle, usize)> {
    let mask = if own.meaning == Meaning::TextureCoordinates { Vec3::new(1.0, 1.0, 0.0) } else { Vec3::ONE };
    let mut found = Vec::new();
    for triangle in shared {
        let differs = |ours: &[u32; 3], corner: usize| match (
            theirs.get(triangle.theirs[corner] as usize),
            own.values.get(ours[corner] as usize),
        ) {
            (Some(&value), Some(&own)) => !(mask * change(value)).abs_diff_eq(mask * own, TOLERANCE),
            _ => true,
        };
        // Several of our triangles may lie at the same place, and it is enough that one of them agrees.
        if triangle.ours.iter().any(|ours| (0..3).all(|corner| !differs(ours, corner))) {
            continue;
        }
        for corner in 0..3 {
            if differs(&triangle.ours[0], corner) {
                found.push((triangle, corner));
            }
        }
    }
    found
}
