//! Short cuts for the numbers that make up nearly all of an OBJ file. They give `None` for any
//! other, which the scanner then reads the long way.

const POWERS_OF_TEN: [u32; 8] = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000];
/// An `f32` holds every whole number up to this one exactly.
const LARGEST_EXACT: u64 = 1 << 24;

/// The value and length of the 1 to 7 digits at the start of `text`.
///
/// Eight bytes are handled as one `u64`, which spares a branch for each digit.
#[inline(always)]
pub(super) fn short_digits(text: &[u8]) -> Option<(u32, usize)> {
    // Multiplying a byte by this repeats it in all eight bytes.
    const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
    let bytes = *text.first_chunk::<8>()?;
    // This turns the characters `0` to `9` into the values 0 to 9, and any other into more than 9.
    let values = u64::from_le_bytes(bytes) ^ (EACH_BYTE * u64::from(b'0'));
    // Adding 118 sets the top bit of any byte that is over 9.
    let not_digits = (values.wrapping_add(EACH_BYTE * 118) | values) & (EACH_BYTE * 0x80);
    let length = not_digits.trailing_zeros() as usize / 8;
    if !(1..8).contains(&length) {
        return None;
    }

    // Shifting in leading zeros makes it eight digits. Neighbours then merge: into 4, 2 and 1.
    let digits = values << (64 - 8 * length);
    let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    let value = fours as u32 * 10_000 + (fours >> 32) as u32;
    Some((value, length))
}

/// The value and length of a whole word like `-0.123456` at the start of `text`.
#[inline(always)]
pub(super) fn short_decimal(text: &[u8]) -> Option<(f32, usize)> {
    let is_negative = text.first() == Some(&b'-');
    let sign_length = usize::from(is_negative);
    let (whole, whole_length) = short_digits(&text[sign_length..])?;
    let after_point = text[sign_length + whole_length..].strip_prefix(b".")?;
    let (fraction, places) = short_digits(after_point)?;
    let length = sign_length + whole_length + 1 + places;

    let scale = POWERS_OF_TEN[places];
    let scaled = u64::from(whole) * u64::from(scale) + u64::from(fraction);
    if scaled > LARGEST_EXACT || !matches!(text[length], b' ' | b'\n' | b'\r') {
        return None;
    }
    // Both sides of the division are exact, so it rounds just as a full parser does.
    let magnitude = scaled as u32 as f32 / scale as f32;
    // Setting the sign bit needs no branch, which the processor would often mispredict.
    let sign_bit = u32::from(is_negative) << 31;
    Some((f32::from_bits(magnitude.to_bits() | sign_bit), length))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_cuts_agree_with_the_standard_library() {
        let (mut random, mut taken) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..200_000 {
            let [whole, fraction] =
                [3, 9].map(|most| String::from_iter((0..random.usize(1..=most)).map(|_| random.digit(10))));
            let expected = (fraction.len() < 8).then(|| (fraction.parse().unwrap(), fraction.len()));
            let after = [random.u8(..b'0'), random.u8(b':'..)][random.usize(..2)];
            assert_eq!(short_digits(&[fraction.as_bytes(), &[after], b"12345678"].concat()), expected);

            let word = format!("{}{whole}.{fraction}", ["", "-"][random.usize(..2)]);
            if let Some((value, length)) = short_decimal(format!("{word} 12345678").as_bytes()) {
                assert_eq!((value.to_bits(), length), (word.parse::<f32>().unwrap().to_bits(), word.len()));
                taken += 1;
            }
        }
        assert!(taken > 100_000);
    }
}
