//! Compares the texture coordinates, normals and colours of two meshes, corner by corner.

use glam::Vec3;

use crate::facts::{Draw, Meaning};
use crate::phrases::{listed, vector};

/// A byte of colour is 0.004, and this is half of that and a little more.
const TOLERANCE: f32 = 2.5e-3;

/// One attribute of our mesh, with a value for each vertex.
pub(crate) struct OwnAttribute {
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

/// Whether the attributes that both have are the same, and a line on each.
pub(super) fn compare(ours: &[OwnAttribute], draw: &Draw, shared: &[SharedTriangle]) -> (bool, Vec<String>) {
    let mut same = Vec::new();
    let mut lines = Vec::new();
    let mut are_same = true;
    for own in ours {
        let others = draw.attributes.iter().enumerate().filter(|(number, _)| Some(*number) != draw.position);
        let mut alike =
            others.map(|(_, it)| it).filter(|it| it.is_read() && it.meaning() == Some(own.meaning));
        let Some(attribute) = alike.find(|it| it.layout.component_bytes().is_some()) else { continue };
        let theirs = attribute.values();
        let noun = own.meaning.plural();
        let differs_after = |change: fn(Vec3) -> Vec3| first_difference(own, &theirs, shared, change);
        let Some((triangle, corner)) = differs_after(|value| value) else {
            same.push(noun);
            continue;
        };
        let flips: [fn(Vec3) -> Vec3; 2] = [|it| it.with_y(-it.y), |it| it.with_y(1.0 - it.y)];
        if own.meaning == Meaning::TextureCoordinates
            && flips.into_iter().any(|it| differs_after(it).is_none())
        {
            same.push(noun);
            lines.push(
                "Your v is flipped in every texture coordinate. The coordinates still count as the same, \
                 because programs store their images either way up."
                    .to_owned(),
            );
            continue;
        }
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

/// The first triangle in which their values, after `change`, are not ours, and the corner at which they are not.
fn first_difference<'a>(
    own: &OwnAttribute,
    theirs: &[Vec3],
    shared: &'a [SharedTriangle],
    change: fn(Vec3) -> Vec3,
) -> Option<(&'a SharedTriangle, usize)> {
    let mask = if own.meaning == Meaning::TextureCoordinates { Vec3::new(1.0, 1.0, 0.0) } else { Vec3::ONE };
    shared.iter().find_map(|triangle| {
        let other_corner = |ours: &[u32; 3]| {
            (0..3).find(|&corner| match theirs.get(triangle.theirs[corner] as usize) {
                Some(&value) => {
                    !(mask * change(value)).abs_diff_eq(mask * own.values[ours[corner] as usize], TOLERANCE)
                }
                None => true,
            })
        };
        let corners: Option<Vec<usize>> = triangle.ours.iter().map(other_corner).collect();
        Some((triangle, *corners?.first()?))
    })
}
