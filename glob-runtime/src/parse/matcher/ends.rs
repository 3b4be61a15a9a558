//! The ends of a plan, each in the shape that tests it soonest.

use glob_compiler::internal::{self as plan, Side};
use glob_layout::plan::QUAD;

use crate::fast;

/// More than the length of any path, even when two are added.
const NO_FIT: usize = usize::MAX / 2;

/// Words can be loaded from a path of this length.
pub const SHORTEST: usize = 8;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Shape {
    #[default]
    Absent,
    /// One choice of up to eight literal bytes.
    Word,
    /// One choice of up to sixteen.
    TwoWords,
    /// Any other.
    Table,
}

#[derive(Default)]
pub struct End {
    pub shape: Shape,
    width: usize,
    /// The outermost eight bytes, and the innermost.
    words: [Word; 2],
    /// From the outside in. Each choice is a lane.
    tables: Vec<Vec<u8>>,
    choices: Vec<Vec<plan::ByteSet>>,
}

#[derive(Clone, Copy, Default)]
struct Word {
    mask: u64,
    value: u64,
}

impl End {
    pub fn new(end: plan::End, side: Side) -> Self {
        let (width, choices) = (end.widest(), end.choices);
        let literal: Option<Vec<_>> = match &choices[..] {
            [only] if width <= 16 => only.iter().map(|set| set.as_masked()).collect(),
            _ => None,
        };
        let Some(literal) = literal else {
            let table = |offset| {
                let quad = if side == Side::Head { plan::quad_from } else { plan::quad_before };
                let quads = choices
                    .iter()
                    .enumerate()
                    .map(|(lane, bytes)| (1 << lane, quad(bytes, offset)));
                plan::rows(&quads.collect::<Vec<_>>(), size_of::<u64>())
            };
            let tables = (0..width.max(1)).step_by(QUAD).map(table).collect();
            return Self { shape: Shape::Table, width, tables, choices, ..Self::default() };
        };
        let word = |bytes: &[(u8, u8)]| {
            let skipped = if side == Side::Head { 0 } else { 8 - bytes.len() };
            let mut word = Word::default();
            for (at, &(value, ignored)) in (skipped..).zip(bytes) {
                word.mask |= u64::from(!ignored) << (8 * at);
                word.value |= u64::from(value & !ignored) << (8 * at);
            }
            word
        };
        let (first, last) =
            (word(&literal[..width.min(8)]), word(&literal[width.saturating_sub(8)..]));
        let shape = [Shape::Absent, Shape::Word, Shape::TwoWords][width.div_ceil(8)];
        let words = if side == Side::Head { [first, last] } else { [last, first] };
        Self { shape, width, words, choices, ..Self::default() }
    }

    /// The width of the narrowest choice that fits or, if none does, more than the path's length.
    /// `shape` must be this end's, and `path` at least [`SHORTEST`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn width(&self, shape: Shape, side: Side, path: &[u8]) -> usize {
        let fits = |word: Word, depth: usize| word_at(path, side, depth) & word.mask == word.value;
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
        let mut lanes = fast::lanes::<8>(fast::rows(&self.tables[0]), outer);
        if let [_, second, others @ ..] = &self.tables[..] {
            lanes &= fast::lanes::<8>(fast::rows(second), inner);
            // Few paths get this far, unless nearly all do.
            if !others.is_empty() && lanes != 0 {
                lanes &= inner_lanes(others, side, path);
            }
        }
        let lowest = (lanes.trailing_zeros() as usize).min(self.choices.len() - 1);
        core::hint::select_unpredictable(lanes != 0, self.choices[lowest].len(), NO_FIT)
    }

    /// [`width`](Self::width), for any end and any path.
    #[inline(never)]
    pub fn width_slowly(&self, side: Side, path: &[u8]) -> usize {
        let fits = |choice: &&Vec<plan::ByteSet>| {
            let Some(spare) = path.len().checked_sub(choice.len()) else { return false };
            let bytes = if side == Side::Head { path } else { &path[spare..] };
            choice.iter().zip(bytes).all(|(set, &byte)| set.contains(byte))
        };
        self.choices.iter().find(fits).map_or(NO_FIT, Vec::len)
    }
}

/// The lanes that pass the tables of the bytes past the outermost eight.
#[inline(never)]
fn inner_lanes(tables: &[Vec<u8>], side: Side, path: &[u8]) -> u64 {
    tables.iter().zip((SHORTEST..).step_by(QUAD)).fold(u64::MAX, |lanes, (table, depth)| {
        let bytes = match side {
            Side::Head => fast::bytes_from(path, depth, 0),
            Side::Tail => fast::bytes_before(path, path.len(), depth, 0),
        };
        lanes & fast::lanes::<8>(fast::rows(table), bytes)
    })
}

/// The eight bytes that are this deep at one side of `path`, or the deepest that it has.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn word_at(path: &[u8], side: Side, depth: usize) -> u64 {
    let last = path.len() - 8;
    let at = if side == Side::Head { depth.min(last) } else { last.saturating_sub(depth) };
    u64::from_le_bytes(*path[at..].first_chunk().expect("eight bytes are left"))
}
