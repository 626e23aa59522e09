//! Good files, damaged at random.

use proptest::prelude::*;
use proptest::sample::{Index, select};

const WORDS: [&[u8]; 14] = [
    b" ",
    b"\n",
    b"\r",
    b"\\\n",
    b"/",
    b"-",
    b"#",
    b"0",
    b"1e38",
    b"4294967296",
    b"\nf 1 3 2 4 6 5\n",
    b"\xff\xff\xff\x7f",
    b"\xff\xfe",
    b"\0",
];

/// One of `originals`, with a few bytes changed, words put in, and stretches cut out or off.
pub fn damaged(originals: Vec<Vec<u8>>) -> impl Strategy<Value = Vec<u8>> {
    let edits = prop::collection::vec(
        (0..10_u8, any::<Index>(), any::<bool>(), any::<u8>(), select(&WORDS[..])),
        1..5,
    );
    (select(originals), edits).prop_map(|(mut bytes, edits)| {
        for (kind, place, in_header, byte, word) in edits {
            let at = place.index(1 + if in_header { bytes.len().min(128) } else { bytes.len() });
            let end = |length: usize| (at + length).min(bytes.len());
            match kind {
                0..=3 => drop(bytes.splice(at..end(1), [byte])),
                4..=5 => drop(bytes.splice(at..end(word.len()), word.iter().copied())),
                6..=7 => drop(bytes.splice(at..at, word.iter().copied())),
                8 => drop(bytes.drain(at..end(usize::from(byte % 16)))),
                _ => bytes.truncate(at),
            }
        }
        bytes
    })
}
