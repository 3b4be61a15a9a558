//! Stable sorting that adds little to this crate's build time.
//!
//! The sorts in `std` are compiled again for each type of element and each closure, and every user
//! of the macros waits for that. These functions sort indices instead, so they all share one copy.
//! Lists of `u32` are sorted in hot loops, and use `sort_unstable` directly.

use std::cmp::Ordering;

pub fn by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let mut sources =
        sorted_indices(items.len(), &|left, right| compare(&items[left], &items[right]));
    // Follow each cycle of the permutation. A place that has its item becomes its own source.
    for start in 0..sources.len() {
        let mut at = start;
        while sources[at] != start {
            let source = std::mem::replace(&mut sources[at], at);
            items.swap(at, source);
            at = source;
        }
        sources[at] = at;
    }
}

pub fn by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    by(items, |left, right| key(left).cmp(&key(right)));
}

/// Sorts `items`, and removes the duplicates.
pub fn distinct<T: Ord>(items: &mut Vec<T>) {
    by(items, T::cmp);
    items.dedup();
}

/// The indices below `count` in sorted order, or an empty list if they are already in that order.
fn sorted_indices(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    if count < 2 || (1..count).all(|index| compare(index - 1, index).is_le()) {
        return Vec::new();
    }
    let mut indices = Vec::from_iter(0..count);
    indices.sort_by(|&left, &right| compare(left, right));
    indices
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_order_is_that_of_a_stable_sort() {
        for count in 0..40 {
            let mut items = Vec::from_iter((0..count).map(|index| (index * 7 % 11, index)));
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            super::by_key(&mut items, |item| item.0);
            assert_eq!(items, expected);
        }
    }
}
