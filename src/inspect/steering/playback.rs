//! The pace at which the indices are played through.

/// Indices a second beyond which a following camera would be a blur.
const FASTEST_FOLLOWED: f64 = 8.0;

#[derive(Default)]
pub(super) struct Playback {
    pub is_playing: bool,
    /// Indices a second, if the user has chosen a speed.
    pub chosen_speed: Option<f64>,
    /// Whether the camera stays on the newest triangle.
    pub is_following: bool,
    /// The fraction of an index that is still to be added.
    fraction: f64,
}

impl Playback {
    pub fn start(&mut self) {
        self.is_playing = true;
        self.fraction = 0.0;
    }

    /// Unless it was chosen: slow enough to follow on a small mesh, and a minute in all on a large one.
    pub fn speed(&self, element_count: usize) -> f64 {
        if let Some(speed) = self.chosen_speed {
            return speed;
        }
        let usual = (element_count as f64 / 60.0).max(2.0);
        if self.is_following { usual.min(FASTEST_FOLLOWED) } else { usual }
    }

    /// Lets `seconds` pass, and returns how many more indices are to be drawn.
    pub fn advance(&mut self, seconds: f64, element_count: usize) -> usize {
        let due = self.fraction + seconds * self.speed(element_count);
        self.fraction = due.fract();
        due as usize
    }
}
