//! Runs a scan over the part of a path between its ends, a window at a time.

use core::cell::Cell;

use glob_layout::plan::{Doubt, LastComponents};

use super::guard::holds_doubt;
use super::offsets::{Carries, Slots};
use super::window::WIDTH;
use super::{Block, Carry, Native, Offsets, Window, after_last_apart, padded};

/// A scan, generated or planned at run time.
pub trait Scan: Copy {
    fn doubt(self) -> Doubt;

    /// The part of a path that decides, if that is not all of it.
    fn last_components(self) -> Option<LastComponents>;

    /// The offsets that the scan can end at, having started at `at`.
    fn run<B: Block, C: Carry>(self, window: &Window<'_, B>, at: Offsets<C>) -> Offsets<C>;
}

/// Judges a whole path, where masks can't tell.
type Otherwise = fn(&[u8]) -> bool;

/// What a scan with no doubt is given, and never calls.
#[inline]
pub fn no_doubt(_: &[u8]) -> bool {
    false
}

/// Whether `steps` match `path[start..end]`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scan(steps: impl Scan, path: &[u8], start: usize, end: usize, or: Otherwise) -> bool {
    match scan_by::<Native>(steps, path, start, end) {
        Some(answer) => answer,
        None => or(path),
    }
}

/// [`scan`], kept out of the caller's code. It is false if `start` is past `end`.
#[inline(never)]
pub fn scan_rarely(steps: impl Scan, path: &[u8], start: usize, end: usize, or: Otherwise) -> bool {
    start <= end && scan(steps, path, start, end, or)
}

/// `None` if the text has a character that masks can't judge.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scan_by<B: Block>(steps: impl Scan, path: &[u8], start: usize, end: usize) -> Option<bool> {
    let buffer;
    let mut text = path;
    // Loading the whole path, ends and all, keeps most paths in one case.
    if !(16..WIDTH).contains(&path.len()) {
        if path.len() >= WIDTH {
            return scan_long::<B, true>(steps, path, start, end);
        }
        buffer = padded(path);
        text = &buffer;
    }
    let window = Window::<B>::new(text);
    if steps.doubt() != Doubt::None
        && !window.is_ascii()
        && is_doubted::<B>(steps, path, start, end)
    {
        return None;
    }
    Some(steps.run(&window, Offsets { bits: 1 << start, carry: () }).bits >> end & 1 == 1)
}

/// [`scan_rarely`] in half the code, for a set's members: even a short path goes a window at a time.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scan_compactly(
    steps: impl Scan,
    path: &[u8],
    start: usize,
    end: usize,
    or: Otherwise,
) -> bool {
    match scan_long::<Native, false>(steps, path, start, end) {
        Some(answer) => answer,
        None => or(path),
    }
}

#[inline(never)]
fn scan_long<B: Block, const IS_LONG: bool>(
    steps: impl Scan,
    path: &[u8],
    start: usize,
    end: usize,
) -> Option<bool> {
    let (buffer, mut text) = (&mut [0; 16], path);
    if !IS_LONG && path.len() < 16 {
        *buffer = padded_apart(path);
        text = buffer;
    }
    let start = if path.len() < WIDTH {
        start
    } else {
        start.max(deciding_start::<B>(steps.last_components(), path))
    };
    let (mut carries, mut base, mut bits, mut is_ascii) = (Carries::new(), start, 1, true);
    let answer = start <= end
        && loop {
            let window =
                if IS_LONG { Window::<B>::at(text, base) } else { Window::within(text, base) };
            is_ascii &= steps.doubt() == Doubt::None || window.is_ascii();
            let next = Cell::new(0);
            let carry = Slots { carries: &carries, next: &next };
            let reached = steps.run(&window, Offsets { bits, carry }).bits;
            if end - base < WIDTH {
                break reached >> (end - base) & 1 == 1;
            }
            if !carries.advance(next.get()) {
                break false;
            }
            (base, bits) = (base + WIDTH, 0);
        };
    (is_ascii || !is_doubted::<B>(steps, path, start, end)).then_some(answer)
}

#[cold]
#[inline]
fn padded_apart(path: &[u8]) -> [u8; 16] {
    padded(path)
}

/// Where the components that decide start.
#[cfg_attr(not(debug_assertions), inline(always))]
fn deciding_start<B>(last: Option<LastComponents>, path: &[u8]) -> usize {
    let Some(LastComponents { count, separators }) = last else { return 0 };
    let mut start = path.len() + 1;
    for _ in 0..count {
        start = after_last_apart::<B>(&path[..start.saturating_sub(1)], &separators);
    }
    start
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn is_doubted<B: Block>(steps: impl Scan, path: &[u8], start: usize, end: usize) -> bool {
    match steps.doubt() {
        Doubt::Any => has_wide::<B>(steps.last_components(), path, start, end),
        doubt => holds_doubt::<B>(path, doubt),
    }
}

#[inline(never)]
fn has_wide<B>(last: Option<LastComponents>, path: &[u8], start: usize, end: usize) -> bool {
    let start = start.max(deciding_start::<B>(last, path));
    path.iter().take(end).skip(start).any(|byte| !byte.is_ascii())
}
