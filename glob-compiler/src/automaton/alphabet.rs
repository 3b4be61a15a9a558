//! Groups the characters that an automaton can't tell apart.

use crate::charset::CharSet;

/// The index of a class must fit in a byte.
const MAX_CLASSES: usize = 256;

/// Splitting takes quadratic time, and more sets than this rarely fit in [`MAX_CLASSES`] anyway.
const MAX_SETS: usize = 512;

/// The limit on ranges beyond ASCII, in all the sets together. The twelve POSIX classes together
/// have about half as many.
const MAX_RANGES: usize = 12_000;

/// Splits all characters into the fewest classes such that each of `sets` is a union of classes.
/// Returns `None` if that exceeds one of the limits above.
pub fn classes(sets: &[CharSet]) -> Option<Vec<CharSet>> {
    let ranges: usize = sets.iter().map(|set| set.wide().ranges().len()).sum();
    if sets.len() > MAX_SETS || ranges > MAX_RANGES {
        return None;
    }
    let mut classes = vec![CharSet::ALL];
    for set in sets {
        for index in 0..classes.len() {
            let inside = classes[index].intersection(set);
            if !inside.is_empty() && inside != classes[index] {
                classes[index] = classes[index].without(set);
                classes.push(inside);
            }
        }
        if classes.len() > MAX_CLASSES {
            return None;
        }
    }
    Some(classes)
}
