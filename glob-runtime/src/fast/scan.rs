//! Runs a scan over the part of a path between its ends.

use super::window::Blocks;
use super::{Block, Native, Offsets, Term, Validity, Window, padded};

/// A scan, generated or interpreted.
pub trait Scan: Copy {
    fn validity(self) -> Validity;

    /// The offsets that the scan can end at, having started at `at`.
    fn run<W: Window>(self, window: &W, at: W::Offsets) -> W::Offsets;
}

/// Judges a whole path, where masks can't tell.
type Otherwise = fn(&[u8]) -> bool;

/// Whether `steps` match `path[start..end]`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scan(steps: impl Scan, path: &[u8], start: usize, end: usize, or: Otherwise) -> bool {
    scan_by::<Native>(steps, path, start, end).unwrap_or_else(|| or(path))
}

/// [`scan`], kept out of the caller's code. It is false if `start` is past `end`.
#[inline(never)]
pub fn scan_rarely(steps: impl Scan, path: &[u8], start: usize, end: usize, or: Otherwise) -> bool {
    start <= end && scan(steps, path, start, end, or)
}

/// `None` if the text is too long for masks, or has bytes that they can't judge.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scan_by<B: Block>(steps: impl Scan, path: &[u8], start: usize, end: usize) -> Option<bool> {
    // Loading the whole path, ends and all, keeps most paths in this one case.
    if (16..64).contains(&path.len()) {
        judge(steps, &Blocks::<B, u64, 4>::new(path), start, end)
    } else {
        scan_unusual::<B>(steps, &path[start..end])
    }
}

#[inline(never)]
fn scan_unusual<B: Block>(steps: impl Scan, text: &[u8]) -> Option<bool> {
    match text.len() {
        ..16 => judge(steps, &Blocks::<B, u64, 1>::new(&padded(text)), 0, text.len()),
        16..128 => judge(steps, &Blocks::<B, u128, 8>::new(text), 0, text.len()),
        _ => None,
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn judge<B: Block, O: Offsets, const N: usize>(
    steps: impl Scan,
    window: &Blocks<'_, B, O, N>,
    start: usize,
    end: usize,
) -> Option<bool> {
    if steps.validity() == Validity::OnAscii && !window.is_ascii() {
        return None;
    }
    Some(steps.run(window, O::only(start)).holds(end))
}

/// False only if `path` has no `first` with a `second` this far after it, and is a path on which
/// that is a valid test.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn may_hold(path: &[u8], first: Term, gap: usize, second: Term, validity: Validity) -> bool {
    may_hold_by::<Native>(path, first, gap, second, validity)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn may_hold_by<B: Block>(
    path: &[u8],
    first: Term,
    gap: usize,
    second: Term,
    validity: Validity,
) -> bool {
    let Some(last) = path.len().checked_sub(16 + gap) else { return true };
    let found_at = |at: usize| {
        let (near, far) = (B::load_at(path, at), B::load_at(path, at + gap));
        let found = near.test(first).and(far.test(second));
        if validity == Validity::OnAscii { found.or(near).or(far) } else { found }
    };
    let mut found = found_at(0).or(found_at(last.min(16))).or(found_at(last.min(32)));
    found = found.or(found_at(last));
    let mut at = 48;
    while at < last {
        found = found.or(found_at(at));
        at += 16;
    }
    found.high_bits() != 0
}
