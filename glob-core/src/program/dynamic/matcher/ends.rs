//! A plan's head or tail, stored in the form that is quickest to test at run time.

use glob_compiler::internal::{self as plan, Side};
use glob_layout::index::Word;
use glob_layout::plan::QUAD;

use super::string::has_bytes_at;
use crate::matching::fast;

/// The width of an end that doesn't fit. It is greater than any path's length, and adding two of
/// them doesn't overflow.
const NO_FIT: usize = usize::MAX / 2;

/// The length of the shortest path that an eight-byte word can be loaded from.
pub const SHORTEST: usize = 8;

/// How an end is tested.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Shape {
    /// The end is empty, and fits every path.
    #[default]
    Absent,
    /// One choice of up to eight literal bytes.
    Word,
    /// One choice of nine to sixteen literal bytes.
    TwoWords,
    /// Any other end. Its bytes are looked up in tables, which test all the choices at once.
    Table,
}

#[derive(Default)]
pub struct End {
    pub shape: Shape,
    width: usize,
    /// The eight bytes nearest to the edge of the path, and the eight nearest to the middle.
    words: [Word; 2],
    /// A table for each four bytes, from the edge of the path inwards. Each choice is a lane.
    tables: Vec<Vec<u8>>,
    choices: Vec<Vec<plan::ByteSet>>,
}

impl End {
    pub fn new(end: plan::End, side: Side) -> Self {
        let width = end.widest();
        let choices = end.choices;
        let literal = match &choices[..] {
            [only] if width <= 16 && only.iter().all(|set| set.as_masked().is_some()) => Some(only),
            _ => None,
        };
        let Some(literal) = literal else {
            let table = |offset| {
                let quad = if side == Side::Head { plan::quad_from } else { plan::quad_before };
                let quads = choices
                    .iter()
                    .enumerate()
                    .map(|(lane, bytes)| (1 << lane, quad(bytes, offset)));
                plan::rows(&quads.collect::<Vec<_>>(), if choices.len() <= 8 { 1 } else { 8 })
            };
            let tables = (0..width.max(1)).step_by(QUAD).map(table).collect();
            return Self { shape: Shape::Table, width, tables, choices, ..Self::default() };
        };
        let shape = [Shape::Absent, Shape::Word, Shape::TwoWords][width.div_ceil(8)];
        let inner_side = if side == Side::Head { Side::Tail } else { Side::Head };
        let words = [plan::word(literal, side), plan::word(literal, inner_side)];
        Self { shape, width, words, choices, ..Self::default() }
    }

    /// The width of the choice that fits, or [`NO_FIT`]. `shape` must be this end's shape, and
    /// `path` must have at least [`SHORTEST`] bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn width(&self, shape: Shape, side: Side, path: &[u8]) -> usize {
        let fits = |word: Word, depth: usize| word.fits(word_at(path, side, depth));
        let fits = match shape {
            Shape::Absent => return 0,
            Shape::Word => fits(self.words[0], 0),
            Shape::TwoWords => fits(self.words[0], 0) & fits(self.words[1], self.width - 8),
            Shape::Table => return self.width_by_table(side, path),
        };
        core::hint::select_unpredictable(fits, self.width, NO_FIT)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn width_by_table(&self, side: Side, path: &[u8]) -> usize {
        let outermost = word_at(path, side, 0);
        let halves = [outermost as u32, (outermost >> 32) as u32];
        let [outer, inner] = if side == Side::Head { halves } else { [halves[1], halves[0]] };
        let mut lanes = lanes_of(&self.tables[0], outer);
        if let [_, second, others @ ..] = &self.tables[..] {
            lanes &= lanes_of(second, inner);
            // Usually either few paths or nearly all pass eight bytes, so this branch predicts
            // well.
            if !others.is_empty() && lanes != 0 {
                lanes &= inner_lanes(others, side, path);
            }
        }
        let lowest = (lanes.trailing_zeros() as usize).min(self.choices.len() - 1);
        core::hint::select_unpredictable(lanes != 0, self.choices[lowest].len(), NO_FIT)
    }

    /// Like [`width`](Self::width), but for a path of any length. It tests one byte at a time.
    #[inline(never)]
    pub fn width_slowly(&self, side: Side, path: &[u8]) -> usize {
        let fits = |choice: &&Vec<plan::ByteSet>| {
            let at = if side == Side::Head { 0 } else { path.len().wrapping_sub(choice.len()) };
            has_bytes_at(choice, path, at)
        };
        self.choices.iter().find(fits).map_or(NO_FIT, Vec::len)
    }
}

/// The lanes of `table` that allow four `bytes`. A table of up to eight lanes has rows of one byte,
/// because to clear a wider one would take longer than all the rest of building a glob.
#[cfg_attr(not(debug_assertions), inline(always))]
fn lanes_of(table: &[u8], bytes: u32) -> u64 {
    if table.len() == size_of::<fast::Rows<1>>() {
        fast::lanes::<1>(fast::rows(table), bytes)
    } else {
        fast::lanes::<8>(fast::rows(table), bytes)
    }
}

/// The lanes that pass `tables`, which test the bytes beyond the outermost eight.
#[inline(never)]
fn inner_lanes(tables: &[Vec<u8>], side: Side, path: &[u8]) -> u64 {
    tables.iter().zip((SHORTEST..).step_by(QUAD)).fold(u64::MAX, |lanes, (table, depth)| {
        let bytes = match side {
            Side::Head => fast::bytes_from(path, depth, 0),
            Side::Tail => fast::bytes_before(path, path.len(), depth, 0),
        };
        lanes & lanes_of(table, bytes)
    })
}

/// The eight bytes that are `depth` bytes in from one side of `path`. If the path is too short for
/// that, the eight bytes at its other side.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn word_at(path: &[u8], side: Side, depth: usize) -> u64 {
    let last = path.len() - 8;
    let at = if side == Side::Head { depth.min(last) } else { last.saturating_sub(depth) };
    u64::from_le_bytes(*path[at..].first_chunk().expect("eight bytes are left"))
}
