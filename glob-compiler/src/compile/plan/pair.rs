//! Chooses a scan's byte-pair test.
//!
//! If every match contains some literal, then a path without two of the literal's bytes at the
//! right distance can't match, and needs no scan. The rarer the two bytes are, the more paths they
//! reject. For `**/i2c/**` the literal is `i2c/`, and the pair is a `2` with a `c` directly after
//! it.

use glob_layout::plan::{BytePair, Fallback, Term};

use super::bytes::ByteSet;
use super::string::ByteString;
use crate::ir::Node;

/// The shortest literal that rejects enough paths to be worth a test of its own.
const SHORTEST: usize = 3;

/// The bonus for a pair that needs no search for fallback characters beside it.
const NO_FALLBACK_BONUS: usize = 30;

/// The commonest bytes in paths, commonest first. The order affects only speed, never an answer.
const BY_FREQUENCY: &[u8] = b"/esritcnaodlm.pu-_hgfbv0123kxwy456789jqz";

/// The index of each byte in [`BY_FREQUENCY`], or the length of that list for any other byte.
static RARITY: [u8; 256] = {
    let mut rarity = [BY_FREQUENCY.len() as u8; 256];
    let mut index = 0;
    while index < BY_FREQUENCY.len() {
        rarity[BY_FREQUENCY[index] as usize] = index as u8;
        index += 1;
    }
    rarity
};

/// Bytes that every matching path contains, unless the path has one of the pair's fallback
/// characters.
#[derive(Clone, Debug)]
pub struct Literal {
    pub pair: BytePair,
    pub bytes: ByteString,
    /// The index in `bytes` of the pair's first byte.
    pub first_at: usize,
}

/// Single characters that follow one another in a pattern, as bytes.
#[derive(Default)]
struct Substring {
    bytes: Vec<ByteSet>,
    fallback: Fallback,
}

impl Literal {
    /// The literal with the rarest pair of bytes. Groups in `nodes` are not searched.
    pub fn new(nodes: &[Node]) -> Option<Self> {
        let substrings = substrings(nodes);
        let (mut best, mut best_score) = (None, 0);
        for &Substring { ref bytes, fallback } in &substrings {
            let literals: Vec<_> = literal_bytes(bytes).collect();
            let bonus = if fallback == Fallback::Never { NO_FALLBACK_BONUS } else { 0 };
            for (index, &(first_at, first, first_rarity)) in literals.iter().enumerate() {
                for &(second_at, second, second_rarity) in &literals[index + 1..] {
                    let gap = second_at - first_at;
                    if gap > BytePair::WIDEST_GAP {
                        break;
                    }
                    // Neighbouring letters occur together more often than their rarity suggests.
                    let score = first_rarity + second_rarity + 3 * gap.min(3) + bonus;
                    if score > best_score {
                        best_score = score;
                        best = Some((BytePair { first, second, gap, fallback }, bytes, first_at));
                    }
                }
            }
        }
        best.map(|(pair, bytes, first_at)| Self {
            pair,
            bytes: ByteString::new(bytes.clone()),
            first_at,
        })
    }
}

/// The parts of `nodes` that could serve as the literal.
///
/// Two kinds are collected side by side. An `exact` substring ends at any character that needs the
/// fallback. A `folded` one goes on through characters that have only a few non-ASCII forms. So
/// `(?i)makefile`, whose `k` also matches the Kelvin sign, gives both `efile` and `makefile`.
fn substrings(nodes: &[Node]) -> Vec<Substring> {
    let mut found = Vec::new();
    let mut finish = |substring: &mut Substring| {
        let substring = std::mem::take(substring);
        if substring.bytes.len() >= SHORTEST && substring.fallback != Fallback::OnNonAscii {
            found.push(substring);
        }
    };
    let mut exact = Substring::default();
    let mut folded = Substring::default();
    for node in nodes.iter().map(Some).chain([None]) {
        let length_before = folded.bytes.len();
        let fallback = match node {
            Some(Node::One(set, _)) => ByteSet::of_one(set, &mut folded.bytes),
            // Any other node ends both substrings, and so does the end of the nodes.
            _ => Fallback::OnNonAscii,
        };
        match fallback {
            Fallback::Never => exact.bytes.extend_from_slice(&folded.bytes[length_before..]),
            _ => finish(&mut exact),
        }
        if fallback == Fallback::OnNonAscii {
            let repeats_exact = folded.fallback == Fallback::Never;
            folded.bytes.truncate(if repeats_exact { 0 } else { length_before });
            finish(&mut folded);
        } else {
            folded.fallback = folded.fallback.join(fallback);
        }
    }
    found
}

/// The offset, term and rarity of each set in `bytes` that is one byte, or one letter in both
/// cases.
pub fn literal_bytes(bytes: &[ByteSet]) -> impl Iterator<Item = (usize, Term, usize)> {
    bytes.iter().enumerate().filter_map(|(at, set)| {
        let (byte, ignored) = set.as_masked()?;
        let term = if ignored == 0 { Term::Byte(byte) } else { Term::Letter(byte) };
        Some((at, term, RARITY[usize::from(byte)].into()))
    })
}
