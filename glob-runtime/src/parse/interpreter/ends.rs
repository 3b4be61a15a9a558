//! The ends of a plan.

use glob_compiler::internal::{self as plan, ByteSet, Side};

use crate::fast;

/// The choices at one end, widest first.
pub struct End(Vec<Choice>);

/// The outermost sixteen bytes are tested as one number, without a branch.
struct Choice {
    width: usize,
    mask: u128,
    value: u128,
    /// The bytes that the number doesn't settle, each with its distance from the path's end.
    others: Vec<(usize, ByteSet)>,
}

impl End {
    pub fn new(end: &plan::End, side: Side) -> Self {
        let choice = |bytes: &Vec<ByteSet>| {
            let mut choice = Choice { width: bytes.len(), mask: 0, value: 0, others: Vec::new() };
            for (at, set) in bytes.iter().enumerate() {
                let distance = if side == Side::Head { at } else { bytes.len() - 1 - at };
                match set.as_masked().filter(|_| distance < 16) {
                    Some((value, ignored)) => {
                        choice.mask |= u128::from(!ignored) << (8 * distance);
                        choice.value |= u128::from(value & !ignored) << (8 * distance);
                    }
                    None => choice.others.push((distance, *set)),
                }
            }
            choice
        };
        Self(end.choices.iter().rev().filter(|_| end.widest() > 0).map(choice).collect())
    }

    /// The width of the narrowest choice that fits or, if none does, more than the path's length.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn width(&self, path: &[u8], side: Side) -> usize {
        if self.0.is_empty() {
            return 0;
        }
        let outermost = outermost_bytes(path, side);
        let holds = |&(distance, set): &(usize, ByteSet)| {
            let at =
                if side == Side::Head { distance } else { path.len().wrapping_sub(distance + 1) };
            path.get(at).is_some_and(|&byte| set.contains(byte))
        };
        let mut width = usize::MAX / 2;
        for choice in &self.0 {
            let fits = outermost & choice.mask == choice.value;
            let fits = match &choice.others[..] {
                [] => fits,
                // A lone class is cheaper to test than a branch on the number is to guess.
                [only] => fits & holds(only),
                others => fits && others.iter().all(holds),
            };
            width = core::hint::select_unpredictable(fits, choice.width, width);
        }
        width
    }
}

/// Up to sixteen bytes from one end, the outermost lowest, with zeros for any that are missing.
#[cfg_attr(not(debug_assertions), inline(always))]
fn outermost_bytes(path: &[u8], side: Side) -> u128 {
    match (side, path.first_chunk(), path.last_chunk()) {
        (Side::Head, Some(first), _) => u128::from_le_bytes(*first),
        (Side::Tail, _, Some(last)) => u128::from_be_bytes(*last),
        (Side::Head, ..) => u128::from_le_bytes(fast::padded(path)),
        (Side::Tail, ..) => {
            u128::from_be_bytes(fast::padded(path)) >> (8 * (16 - path.len()) % 128)
        }
    }
}
