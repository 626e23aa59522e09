//! The vertices to be indexed.

use indexed_gl::glam::{Vec3, vec3};

const MOST_POINTS: usize = 65_536;

#[derive(Clone)]
pub struct Points(pub Vec<Vec3>);

impl Points {
    /// Row 0 is on top, so that 0, `columns`, 1 goes round counter-clockwise.
    pub fn grid([columns, rows]: [u32; 2]) -> Self {
        Self(
            (0..columns * rows)
                .map(|number| vec3((number % columns) as f32, (rows - 1 - number / columns) as f32, 0.0))
                .collect(),
        )
    }

    /// Six points on each circle, counter-clockwise, from so many degrees. A circle of no radius is one point.
    pub fn hexagons(circles: &[(f32, f32)]) -> Self {
        let points = circles.iter().flat_map(|&(radius, start)| {
            let angles = (0..if radius > 0.0 { 6_u8 } else { 1 })
                .map(move |step| (start + 60.0 * f32::from(step)).to_radians());
            angles.map(move |angle| radius * vec3(angle.cos(), angle.sin(), 0.0))
        });
        Self(points.collect())
    }

    /// From `X,Y X,Y,Z …`.
    pub fn parse(text: &str) -> Result<Self, String> {
        let text = Vec::from_iter(text.split(',').map(str::trim)).join(",");
        let point = |word: &str| {
            let numbers =
                word.split(',').map(|number| number.parse().ok().filter(|number: &f32| number.abs() <= 1e9));
            match numbers.collect::<Option<Vec<_>>>().as_deref() {
                Some(&[x, y]) => Ok(vec3(x, y, 0.0)),
                Some(&[x, y, z]) => Ok(vec3(x, y, z)),
                _ => Err(format!(
                    "`{word}` is not X,Y or X,Y,Z; put blanks between the points, and keep each number within 1e9"
                )),
            }
        };
        let points =
            text.split(|c: char| c.is_whitespace() || c == ';').filter(|word| !word.is_empty()).map(point);
        match points.collect::<Result<Vec<_>, _>>()? {
            points if (1..=MOST_POINTS).contains(&points.len()) => Ok(Self(points)),
            _ => Err(format!("give from 1 to {MOST_POINTS} points")),
        }
    }

    /// The flag that gives these points.
    pub fn flag(&self) -> String {
        let word = |point: &Vec3| {
            Vec::from_iter(
                point.to_array().iter().take(if point.z == 0.0 { 2 } else { 3 }).map(f32::to_string),
            )
            .join(",")
        };
        format!("--vertices \"{}\"", Vec::from_iter(self.0.iter().map(word)).join(" "))
    }

    pub fn count(&self) -> u32 {
        self.0.len() as u32
    }

    pub fn is_flat(&self) -> bool {
        self.0.iter().all(|point| point.z == self.0[0].z)
    }
}
