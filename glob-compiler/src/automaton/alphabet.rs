//! Groups the characters that an automaton can't tell apart.

use crate::charset::CharSet;

/// A class must fit a byte.
const MOST_CLASSES: usize = 256;

/// Splitting is quadratic, and so many sets rarely fit [`MOST_CLASSES`].
const MOST_SETS: usize = 512;

/// Ranges past ASCII in all the sets. The twelve POSIX classes together have about half as many.
const MOST_RANGES: usize = 12_000;

/// The fewest classes of which each of `sets` is a union, unless that is too many.
pub fn classes(sets: &[CharSet]) -> Option<Vec<CharSet>> {
    let ranges: usize = sets.iter().map(|set| set.wide().ranges().len()).sum();
    if sets.len() > MOST_SETS || ranges > MOST_RANGES {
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
        if classes.len() > MOST_CLASSES {
            return None;
        }
    }
    Some(classes)
}
