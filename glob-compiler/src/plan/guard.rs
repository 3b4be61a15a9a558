//! Chooses the two bytes that are looked for before a scan is run.

use glob_layout::plan::{Doubt, Guard, Term};

use super::bytes::ByteSet;
use crate::ir::Node;

/// The shortest literal that rejects enough paths to be worth a test of its own.
const SHORTEST: usize = 3;

/// What it takes off a pair's score that doubted characters must be looked for too.
const PRICE_OF_DOUBT: usize = 30;

/// The commonest bytes of paths, from most to least. It steers speed, never an answer.
const BY_FREQUENCY: &[u8] = b"/esritcnaodlm.pu-_hgfbv0123kxwy456789jqz";

/// Bytes that every match holds, unless it has a character that the guard doubts.
#[derive(Clone, Debug)]
pub struct Literal {
    pub guard: Guard,
    pub bytes: Vec<ByteSet>,
    /// Where the guard's first byte is in them.
    pub first_at: usize,
}

impl Literal {
    /// The one with the rarest pair of bytes, of the stretches of fixed width outside all groups.
    pub fn new(nodes: &[Node]) -> Option<Self> {
        let mut best = None;
        let mut consider = |stretch: &mut (Vec<ByteSet>, Doubt)| {
            let (bytes, doubt) = std::mem::replace(stretch, (Vec::new(), Doubt::None));
            if bytes.len() >= SHORTEST
                && doubt != Doubt::Any
                && let Some((score, first_at, guard)) = rarest_pair(&bytes, doubt)
                && best.as_ref().is_none_or(|(_, best)| score > *best)
            {
                best = Some((Self { guard, bytes, first_at }, score));
            }
        };
        // A stretch that goes through characters with a few doubted forms, and one that doesn't.
        let [mut folded, mut exact] = [(Vec::new(), Doubt::None), (Vec::new(), Doubt::None)];
        for node in nodes.iter().map(Some).chain([None]) {
            let known = folded.0.len();
            let doubt = match node {
                Some(Node::One(set, _)) => ByteSet::of_one(set, &mut folded.0),
                _ => Doubt::Any,
            };
            match doubt {
                Doubt::None => exact.0.extend_from_slice(&folded.0[known..]),
                _ => consider(&mut exact),
            }
            if doubt == Doubt::Any {
                folded.0.truncate(if folded.1 == Doubt::None { 0 } else { known });
                consider(&mut folded);
            } else {
                folded.1 = folded.1.join(doubt);
            }
        }
        best.map(|(literal, _)| literal)
    }
}

/// Its score, where its first byte is, and the guard.
fn rarest_pair(bytes: &[ByteSet], doubt: Doubt) -> Option<(usize, usize, Guard)> {
    let literals: Vec<_> = literal_bytes(bytes).collect();
    let bonus = if doubt == Doubt::None { PRICE_OF_DOUBT } else { 0 };
    let mut best: Option<(usize, usize, Guard)> = None;
    for (index, &(first_at, first, first_rarity)) in literals.iter().enumerate() {
        let near =
            literals[index + 1..].iter().take_while(|next| next.0 - first_at <= Guard::WIDEST_GAP);
        for &(second_at, second, second_rarity) in near {
            let gap = second_at - first_at;
            // Neighbouring letters come together more often than their rarity suggests.
            let score = first_rarity + second_rarity + 3 * gap.min(3) + bonus;
            if best.is_none_or(|best| score > best.0) {
                best = Some((score, first_at, Guard { first, second, gap, doubt }));
            }
        }
    }
    best
}

/// Each of `bytes` that is one byte or one letter: its offset, its term and its rarity.
pub fn literal_bytes(bytes: &[ByteSet]) -> impl Iterator<Item = (usize, Term, usize)> {
    bytes.iter().enumerate().filter_map(|(at, set)| {
        let (byte, ignored) = set.as_masked()?;
        let rarity = BY_FREQUENCY.iter().position(|&common| common == byte);
        let term = if ignored == 0 { Term::Byte(byte) } else { Term::Letter(byte) };
        Some((at, term, rarity.unwrap_or(BY_FREQUENCY.len())))
    })
}
