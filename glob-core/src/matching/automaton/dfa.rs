//! Runs a DFA that is encoded as `glob_layout::dfa` describes.

use glob_layout::dfa::{ACCEPTING, ASCII, Header, WideRange};
use glob_layout::words::Words;

use super::utf8;

/// A view of an encoded DFA. A state is the index of its row's first cell.
#[derive(Clone, Copy)]
pub struct Dfa<'a> {
    pub(crate) start: usize,
    /// A run stops at any state up to this one. That includes the dead state, 0.
    last_stop: usize,
    classes: usize,
    ascii_classes: &'a [u8; ASCII],
    /// The class of each kind of non-ASCII character.
    kinds: &'a [u8],
    /// The table that holds the ranges of non-ASCII characters. They are located only when a path
    /// has such a character.
    automata: &'a [u8],
    ranges_at: u32,
    range_count: u32,
    cells: &'a [[u8; 2]],
}

impl<'a> Dfa<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(table: &'a [u8]) -> Self {
        Self::among(table, 0)
    }

    /// The DFA at this offset in a machine's automata.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn among(automata: &'a [u8], offset: usize) -> Self {
        const HEADER_BYTES: usize = 4 * Header::WORDS + ASCII;
        let (first, rest) =
            automata[offset..].split_first_chunk::<HEADER_BYTES>().expect("a DFA has a header");
        let header = Header::read(Words::new(first).row(0));
        let (kinds, cells) = rest.split_at(header.kinds as usize);
        Self {
            start: header.start as usize,
            last_stop: header.last_stop as usize,
            classes: header.classes as usize,
            ascii_classes: first.last_chunk().expect("the classes follow the header"),
            cells: cells.as_chunks().0,
            kinds,
            automata,
            ranges_at: header.ranges_at,
            range_count: header.ranges,
        }
    }

    #[inline]
    fn ranges(&self) -> Words<'a> {
        Words::new(&self.automata[self.ranges_at as usize..]).part(0, self.range_count as usize)
    }

    /// Whether this DFA, which must be a plan's, accepts `text`.
    #[inline]
    pub fn accepts(&self, text: &[u8]) -> bool {
        self.label(self.run(self.start, text, 0).0) == ACCEPTING
    }

    /// Like [`accepts`](Self::accepts), but reads `text` backwards from its end.
    #[inline]
    pub fn accepts_reversed(&self, mut text: &[u8]) -> bool {
        let mut state = self.start;
        while let Some(&byte) = text.last()
            && state > self.last_stop
        {
            let (class, length) = match self.ascii_classes.get(usize::from(byte)) {
                Some(&class) => (class, 1),
                None => self.classify(utf8::last(text)),
            };
            state = self.cell(state + usize::from(class));
            text = &text[..text.len() - length];
        }
        self.label(state) == ACCEPTING
    }

    /// Reads `text` from `at` until it ends or the DFA enters a state to stop at. Returns that
    /// state, and the offset that was reached.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn run(&self, mut state: usize, text: &[u8], mut at: usize) -> (usize, usize) {
        while let Some(&byte) = text.get(at) {
            let (class, length) = match self.ascii_classes.get(usize::from(byte)) {
                Some(&class) => (class, 1),
                None => self.classify(utf8::first(&text[at..])),
            };
            state = self.cell(state + usize::from(class));
            at += length;
            if state <= self.last_stop {
                break;
            }
        }
        (state, at)
    }

    /// Whether `state` is one that [`run`](Self::run) stops at.
    #[inline]
    pub(crate) fn stops_at(&self, state: usize) -> bool {
        state <= self.last_stop
    }

    #[inline]
    pub(crate) fn label(&self, state: usize) -> u32 {
        self.cell(state + self.classes) as u32 | (self.cell(state + self.classes + 1) as u32) << 16
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn cell(&self, index: usize) -> usize {
        u16::from_le_bytes(self.cells[index]).into()
    }

    /// Replaces a decoded non-ASCII character with its class, and keeps its length.
    #[inline]
    fn classify(&self, (character, length): (char, usize)) -> (u8, usize) {
        let ranges = self.ranges().0;
        let range = |word| WideRange(u32::from_le_bytes(word));
        let after = ranges.partition_point(|&word| range(word).first() <= character.into());
        (self.kinds[usize::from(range(ranges[after - 1]).kind())], length)
    }
}

#[cfg(feature = "alloc")]
impl Dfa<'_> {
    /// A bit for each ASCII character that leads from `state` to a live state.
    pub(crate) fn live_ascii(&self, state: usize) -> u128 {
        let is_live = |class: &u8| self.cell(state + usize::from(*class)) != glob_layout::dfa::DEAD;
        self.ascii_classes
            .iter()
            .rev()
            .fold(0, |bits, class| bits << 1 | u128::from(is_live(class)))
    }

    /// For each range of non-ASCII characters of one kind: its first code point, and whether it
    /// leads from `state` to a live state.
    pub(crate) fn wide_ranges(&self, state: usize) -> impl Iterator<Item = (u32, bool)> {
        let is_live =
            move |class: u8| self.cell(state + usize::from(class)) != glob_layout::dfa::DEAD;
        self.ranges()
            .iter()
            .map(WideRange)
            .map(move |range| (range.first(), is_live(self.kinds[usize::from(range.kind())])))
    }
}
