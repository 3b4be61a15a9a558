//! Runs a scan over the middle of a path.
//!
//! A path of fewer than 64 bytes fits in one [`Window`], with a bit to spare for the offset at its
//! end. A longer path is scanned one window at a time. The `offsets` module explains the steps.

use core::cell::Cell;

use glob_layout::plan::{Fallback, LastComponents};

use super::offsets::{Carries, Slots};
use super::pair::has_fallback_character;
use super::window::WIDTH;
use super::{Carry, Offsets, Window, after_last_out_of_line};
use crate::raw::Native;
use crate::simd::Block;

/// The steps of a scan. Generated code implements this, and so does a plan that was made at run
/// time.
pub trait Scan: Copy {
    fn fallback(self) -> Fallback;

    /// The components that decide the match, if the rest of the path needn't be read.
    fn last_components(self) -> Option<LastComponents>;

    /// The offsets at which the scan can end, if it starts at the offsets `at`.
    fn run<B: Block, C: Carry>(self, window: &Window<'_, B>, at: Offsets<C>) -> Offsets<C>;
}

/// Matches a whole path with an automaton, when the path needs the fallback.
type FallbackFn = fn(&[u8]) -> bool;

/// The fallback for a scan that has [`Fallback::Never`]. It is never called.
#[inline]
pub fn no_fallback(_: &[u8]) -> bool {
    false
}

/// Whether `steps` match `path[start..end]`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scan(steps: impl Scan, path: &[u8], start: usize, end: usize, fallback: FallbackFn) -> bool {
    scan_with::<Native>(steps, path, start, end).unwrap_or_else(|| fallback(path))
}

/// [`scan`], but never inlined. It returns false if `start` is past `end`.
#[inline(never)]
pub fn scan_out_of_line(
    steps: impl Scan,
    path: &[u8],
    start: usize,
    end: usize,
    fallback: FallbackFn,
) -> bool {
    start <= end && scan(steps, path, start, end, fallback)
}

/// [`scan`] with blocks of type `B`. It returns `None` if the path needs the fallback.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scan_with<B: Block>(
    steps: impl Scan,
    path: &[u8],
    start: usize,
    end: usize,
) -> Option<bool> {
    let buffer;
    let mut text = path;
    // The window holds the whole path and not only its middle. Most paths then have from 16 to 63
    // bytes, and so take the same branch here.
    if !(16..WIDTH).contains(&path.len()) {
        if path.len() >= WIDTH {
            return scan_windows::<B, true>(steps, path, start, end);
        }
        buffer = Native::padded(path);
        text = &buffer;
    }
    let window = Window::<B>::new(text);
    if steps.fallback() != Fallback::Never
        && !window.is_ascii()
        && needs_fallback::<B>(steps, path, start, end)
    {
        return None;
    }
    Some(steps.run(&window, Offsets { bits: 1 << start, carry: () }).bits >> end & 1 == 1)
}

/// Like [`scan_out_of_line`] in half the code, for the members of a set. It has no separate code
/// for a path that fits in one window.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scan_compactly(
    steps: impl Scan,
    path: &[u8],
    start: usize,
    end: usize,
    fallback: FallbackFn,
) -> bool {
    scan_windows::<Native, false>(steps, path, start, end).unwrap_or_else(|| fallback(path))
}

/// Scans one window at a time, with carries between the windows. If `IS_LONG`, the path must have
/// at least [`WIDTH`] bytes.
#[inline(never)]
fn scan_windows<B: Block, const IS_LONG: bool>(
    steps: impl Scan,
    path: &[u8],
    start: usize,
    end: usize,
) -> Option<bool> {
    let buffer = &mut [0; 16];
    let mut text = path;
    if !IS_LONG && path.len() < 16 {
        *buffer = padded_cold(path);
        text = buffer;
    }
    let start = if path.len() < WIDTH {
        start
    } else {
        start.max(deciding_start::<B>(steps.last_components(), path))
    };
    let mut carries = Carries::new();
    let mut base = start;
    // The scan starts at the first offset of the first window. Later windows have only the carries.
    let mut bits = 1;
    let mut is_ascii = true;
    let answer = start <= end
        && loop {
            let window =
                if IS_LONG { Window::<B>::at(text, base) } else { Window::within(text, base) };
            is_ascii &= steps.fallback() == Fallback::Never || window.is_ascii();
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
    (is_ascii || !needs_fallback::<B>(steps, path, start, end)).then_some(answer)
}

#[cold]
#[inline]
fn padded_cold(path: &[u8]) -> [u8; 16] {
    Native::padded(path)
}

/// The offset at which the `last` components of `path` start, or 0 if the whole path decides.
#[cfg_attr(not(debug_assertions), inline(always))]
fn deciding_start<B>(last: Option<LastComponents>, path: &[u8]) -> usize {
    let Some(LastComponents { count, separators }) = last else { return 0 };
    let mut start = path.len() + 1;
    for _ in 0..count {
        start = after_last_out_of_line::<B>(&path[..start.saturating_sub(1)], &separators);
    }
    start
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn needs_fallback<B: Block>(steps: impl Scan, path: &[u8], start: usize, end: usize) -> bool {
    match steps.fallback() {
        Fallback::OnNonAscii => has_non_ascii::<B>(steps.last_components(), path, start, end),
        fallback => has_fallback_character::<B>(path, fallback),
    }
}

/// Whether the part of the path that the scan reads has a non-ASCII byte.
#[inline(never)]
fn has_non_ascii<B>(last: Option<LastComponents>, path: &[u8], start: usize, end: usize) -> bool {
    let start = start.max(deciding_start::<B>(last, path));
    path.iter().take(end).skip(start).any(|byte| !byte.is_ascii())
}
