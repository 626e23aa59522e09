//! Chooses among the readings that a file can have. Neighbouring samples of a landscape are alike, so the right
//! reading is the smoothest.
//!
//! Readings differ in their units and in their number of samples. So roughness is measured in bits: those that it
//! takes to write down each step from one sample to the next.

/// A step needs these bits for its sign and its length, besides those of its size.
const BITS_OF_ANY_STEP: u32 = 3;
/// For a step into a void, or out of one. That is less than a cliff needs, and more than a slope.
const BITS_OF_VOID_EDGE: u32 = 12;
/// One reading is clearly smoother than another if it needs less than this share of the bits.
const CLEARLY: f64 = 0.93;

/// The bits of one reading, for each stretch of the file. All readings of a file have the same stretches.
#[derive(PartialEq)]
pub(super) struct Roughness {
    bits: Vec<u8>,
}

impl Roughness {
    pub fn of_nothing(stretches: usize) -> Self {
        Self { bits: vec![0; stretches] }
    }

    /// Adds the steps between `samples`, of which each stretch has `in_stretch`. `None` is a void.
    #[inline(always)]
    pub fn add(&mut self, samples: impl Iterator<Item = Option<i64>> + Clone, in_stretch: usize) {
        // Samples that were only shifted to a wider type are no rougher for that.
        let mut unused_bits = i64::BITS;
        for sample in samples.clone().flatten() {
            unused_bits = unused_bits.min(sample.trailing_zeros());
            if unused_bits == 0 {
                break;
            }
        }
        let mut previous = Some(0);
        let shift = in_stretch.ilog2();
        for (number, sample) in samples.enumerate() {
            let bits = match (previous, sample) {
                _ if previous == sample => 0,
                (Some(from), Some(to)) => from.abs_diff(to).ilog2() - unused_bits + BITS_OF_ANY_STEP,
                _ => BITS_OF_VOID_EDGE,
            };
            self.bits[number >> shift] += bits as u8;
            previous = sample;
        }
    }

    /// Only the stretches in which the two differ count, since a sign may matter only at one small lake.
    pub fn is_clearly_below(&self, other: &Self) -> bool {
        let mut own_bits = 0_u64;
        let mut other_bits = 0_u64;
        for (&own, &other) in self.bits.iter().zip(&other.bits) {
            if own != other {
                own_bits += u64::from(own);
                other_bits += u64::from(other);
            }
        }
        (own_bits as f64) < CLEARLY * other_bits as f64
    }

    fn total(&self) -> u64 {
        self.bits.iter().map(|&bits| u64::from(bits)).sum()
    }
}

/// The readings than which none is clearly smoother.
pub(super) struct Smoothest<T> {
    /// In the order in which they were given.
    pub readings: Vec<T>,
    /// The one with the fewest bits.
    pub least: T,
    /// Whether they give different ground.
    pub is_tie: bool,
}

/// There must be at least one reading.
pub(super) fn smoothest<T: Copy>(readings: &[(T, Roughness)]) -> Smoothest<T> {
    let (reading, least) =
        readings.iter().min_by_key(|(_, roughness)| roughness.total()).unwrap_or(&readings[0]);
    let mut result = Smoothest { readings: Vec::new(), least: *reading, is_tie: false };
    for (reading, roughness) in readings {
        if !least.is_clearly_below(roughness) {
            result.readings.push(*reading);
            result.is_tie |= roughness != least;
        }
    }
    result
}
