//! The vertices to be indexed.

use indexed_gl::glam::{Vec3, vec3};

const MOST_POINTS: usize = 65_536;

#[derive(Clone, PartialEq)]
pub struct Points(pub Vec<Vec3>);

impl Points {
    /// Row 0 is on top, so that 0, `columns`, 1 goes round counter-clockwise.
    pub fn grid([columns, rows]: [u32; 2]) -> Self {
        let mut points = Vec::new();
        for row in 0..rows {
            for column in 0..columns {
                points.push(vec3(column as f32, (rows - 1 - row) as f32, 0.0));
            }
        }
        Self(points)
    }

    /// Adds six points on a circle about the origin, counter-clockwise from `start_degrees`.
    pub fn with_hexagon(mut self, radius: f32, start_degrees: f32) -> Self {
        for corner in 0..6 {
            let angle = (start_degrees + 60.0 * corner as f32).to_radians();
            self.0.push(radius * vec3(angle.cos(), angle.sin(), 0.0));
        }
        self
    }

    /// From `X,Y X,Y,Z …`.
    pub fn parse(text: &str) -> Result<Self, String> {
        // Blanks separate the points, so those beside a comma have to go.
        let pieces: Vec<&str> = text.split(',').map(str::trim).collect();
        let text = pieces.join(",").replace(';', " ");
        let mut points = Vec::new();
        for word in text.split_whitespace() {
            let Some(point) = parse_point(word) else {
                return Err(format!(
                    "`{word}` is not X,Y or X,Y,Z; put blanks between the points, and keep each number within 1e9"
                ));
            };
            points.push(point);
        }
        if points.is_empty() || points.len() > MOST_POINTS {
            return Err(format!("give from 1 to {MOST_POINTS} points"));
        }
        Ok(Self(points))
    }

    /// The flag that gives these points.
    pub fn flag(&self) -> String {
        format!("--vertices \"{}\"", self.text())
    }

    /// As `parse` reads it.
    pub fn text(&self) -> String {
        let mut words = Vec::new();
        for point in &self.0 {
            let [x, y, z] = point.to_array();
            words.push(if z == 0.0 { format!("{x},{y}") } else { format!("{x},{y},{z}") });
        }
        words.join(" ")
    }

    pub fn count(&self) -> u32 {
        self.0.len() as u32
    }

    pub fn is_flat(&self) -> bool {
        self.0.iter().all(|point| point.z == self.0[0].z)
    }
}

fn parse_point(word: &str) -> Option<Vec3> {
    let mut numbers = Vec::new();
    for text in word.split(',') {
        let number: f32 = text.parse().ok()?;
        if !(-1e9..=1e9).contains(&number) {
            return None;
        }
        numbers.push(number);
    }
    match numbers[..] {
        [x, y] => Some(vec3(x, y, 0.0)),
        [x, y, z] => Some(vec3(x, y, z)),
        _ => None,
    }
}
