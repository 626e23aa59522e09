//! Short cuts for the numbers that make up nearly all of an OBJ file. They give `None` for any
//! other, which the scanner then reads the long way.

const POWERS_OF_TEN: [u32; 8] = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000];

/// The value and length of the 1 to 7 digits at the start of `text`.
///
/// Eight bytes are handled as one `u64`, which spares a branch for each digit.
#[inline(always)]
pub(super) fn short_digits(text: &[u8]) -> Option<(u32, usize)> {
    const EACH_BYTE: u64 = u64::MAX / 0xff;
    let values = u64::from_le_bytes(*text.first_chunk()?) ^ (EACH_BYTE * u64::from(b'0'));
    // Adding 118 sets the top bit of any byte that is over 9.
    let not_digits = (values.wrapping_add(EACH_BYTE * 118) | values) & (EACH_BYTE * 0x80);
    let length @ 1..8 = not_digits.trailing_zeros() as usize / 8 else { return None };

    // Shifting in leading zeros makes it eight digits. Neighbours then merge: into 4, 2 and 1.
    let digits = values << (64 - 8 * length);
    let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    Some((fours as u32 * 10_000 + (fours >> 32) as u32, length))
}

/// The value and length of a whole word like `-0.123456` at the start of `text`.
#[inline(always)]
pub(super) fn short_decimal(text: &[u8]) -> Option<(f32, usize)> {
    let sign = usize::from(text.first() == Some(&b'-'));
    let (whole, length) = short_digits(&text[sign..])?;
    let (fraction, places) = short_digits(text[sign + length..].strip_prefix(b".")?)?;
    let (length, scale) = (sign + length + 1 + places, POWERS_OF_TEN[places]);
    let scaled = u64::from(whole) * u64::from(scale) + u64::from(fraction);
    // Up to 2²⁴ both sides of the division are exact, so it rounds just as a full parser does.
    (scaled <= 1 << 24 && matches!(text[length], b' ' | b'\n' | b'\r')).then(|| {
        let magnitude = scaled as u32 as f32 / scale as f32;
        (f32::from_bits(magnitude.to_bits() | (sign as u32) << 31), length)
    })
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
