//! Lists the keys that an outline could be filed under, and the rule that would go with each.

use std::ops::Range;

use glob_layout::index::{
    BEFORE_LAST_NAME, Gap, Hash, KeySite, Origin, WORD_BYTES, Width, hash_of_name,
};

use super::outline::{Byte, Outline};

/// The widths of key at the start or the end of a name. Each width in use costs a lookup, so there
/// are few.
const WIDTHS: [usize; 6] = [1, 2, 3, 4, 6, 8];

/// The same for a key that can be at any offset.
const FLOATING_WIDTHS: [usize; 3] = [2, 3, 5];

/// The same for a key at [`KeySite::Parent`].
const PARENT_WIDTHS: [usize; 3] = [4, 5, 7];

/// Bytes that every path which fits an outline has at some site.
#[derive(Clone, Copy)]
pub struct Key {
    pub site: KeySite,
    /// How many bytes are read. For a whole name, this is always eight.
    pub width: Width,
    pub hash: Hash,
    /// The share of paths that are guessed to have the key.
    pub chance: f32,
    /// The index of the literal that the key is in.
    pub literal: u32,
    /// The offset in that literal at which the key is read.
    pub offset: u8,
}

/// How a rule finds the literal between an outline's head and its tail.
pub struct Inner {
    pub literal: usize,
    pub origin: Origin,
    pub back: usize,
}

impl Outline {
    /// Appends the keys of this outline to `keys`.
    pub fn keys(&self, separator: Byte, keys: &mut Vec<Key>) {
        let last_name = self.last_name(separator);
        for literal in 0..=self.gaps.len() {
            let whole = self.literal(literal);
            let mut start = whole.start;
            for part in self.bytes[whole.clone()].split(|&byte| byte == separator) {
                let end = start + part.len();
                let name = NamePart {
                    outline: self,
                    literal,
                    range: start..end,
                    starts_name: start > whole.start || self.starts_name(literal, separator),
                    ends_name: end < whole.end || self.ends_name(literal),
                    is_last: start >= last_name,
                };
                name.keys(keys);
                // The part starts the last name of every path that fits, and its literal also has
                // the bytes before that name.
                if start == last_name
                    && start >= whole.start + BEFORE_LAST_NAME
                    && self.gaps[literal..].iter().all(|gap| gap.1 == Gap::InName)
                {
                    name.parent_keys(keys);
                }
                start = end + 1;
            }
        }
    }

    /// The offset in `bytes` from which on everything lies in the path's last name.
    fn last_name(&self, separator: Byte) -> usize {
        let after_separator = self.bytes.iter().rposition(|&byte| byte == separator);
        let after_gap = self.gaps.iter().rfind(|gap| gap.1 != Gap::InName);
        after_separator.map_or(0, |at| at + 1).max(after_gap.map_or(0, |gap| gap.0))
    }

    fn starts_name(&self, literal: usize, separator: Byte) -> bool {
        let Some(before) = literal.checked_sub(1) else { return true };
        let (at, gap) = self.gaps[before];
        gap == Gap::Directories && (at == 0 || self.bytes[at - 1] == separator)
    }

    fn ends_name(&self, literal: usize) -> bool {
        match self.gaps[literal..] {
            [] => true,
            [(at, Gap::Below)] => at == self.bytes.len(),
            _ => false,
        }
    }

    /// The inner literal that the rule for `key` can test, if there is one.
    pub fn inner(&self, key: Option<&Key>, separator: Byte) -> Option<Inner> {
        if let Some(key) = key
            && (1..self.gaps.len()).contains(&(key.literal as usize))
        {
            let (literal, back) = (key.literal as usize, key.offset.into());
            return Some(Inner { literal, origin: Origin::Key, back });
        }
        let last_name = self.last_name(separator);
        (1..self.gaps.len()).find_map(|literal| {
            let Range { start, end } = self.literal(literal);
            let has_last_separator = start < last_name
                && last_name <= end
                && self.bytes[last_name - 1] == separator
                && self.gaps[literal].1 == Gap::InName;
            let starts_last_name = start == last_name && self.starts_name(literal, separator);
            (has_last_separator || starts_last_name).then(|| Inner {
                literal,
                origin: Origin::LastName,
                back: last_name - start,
            })
        })
    }

    /// Whether a rule with this inner literal tests all that the member asks for.
    pub fn is_decided_with(&self, inner: Option<&Inner>) -> bool {
        self.is_exact && self.gaps.len() <= 1 + usize::from(inner.is_some())
    }
}

/// The bytes of a literal that lie in one name.
struct NamePart<'a> {
    outline: &'a Outline,
    literal: usize,
    range: Range<usize>,
    starts_name: bool,
    ends_name: bool,
    /// Whether the name is the last of the path.
    is_last: bool,
}

impl NamePart<'_> {
    fn keys(&self, keys: &mut Vec<Key>) {
        let Range { start, end } = self.range;
        let length = end - start;
        let is_whole = self.starts_name && self.ends_name;
        if is_whole && length > 0 {
            keys.push(self.key(KeySite::Names, end - length.min(WORD_BYTES)..end));
        }
        for width in WIDTHS.into_iter().take_while(|&width| width <= length) {
            let mut add = |site, is_at_site: bool, bytes: Range<usize>| {
                keys.extend(is_at_site.then(|| self.key(site, bytes)));
            };
            if self.is_last {
                add(KeySite::End, self.ends_name, end - width..end);
                add(KeySite::LastName, self.starts_name, start..start + width);
            } else if !is_whole {
                add(KeySite::NameEnds, self.ends_name, end - width..end);
                add(KeySite::NameStarts, self.starts_name, start..start + width);
            }
        }
        if !self.starts_name && !self.ends_name {
            let site = if self.is_last { KeySite::InLastName } else { KeySite::Anywhere };
            for width in FLOATING_WIDTHS.into_iter().take_while(|&width| width <= length) {
                keys.push(self.key(site, start..start + width));
            }
        }
    }

    /// Appends the keys at [`KeySite::Parent`]. This part must start the last name, and have
    /// [`BEFORE_LAST_NAME`] bytes before it in its literal.
    fn parent_keys(&self, keys: &mut Vec<Key>) {
        let start = self.range.start - BEFORE_LAST_NAME;
        let bytes = &self.outline.bytes[start..self.range.end];
        // Only the last separator is hashed as one, so there must be no other in the key.
        if !bytes[..BEFORE_LAST_NAME - 1].contains(&bytes[BEFORE_LAST_NAME - 1]) {
            let widths = PARENT_WIDTHS.into_iter().take_while(|&width| width <= bytes.len());
            keys.extend(widths.map(|width| self.key(KeySite::Parent, start..start + width)));
        }
    }

    fn key(&self, site: KeySite, range: Range<usize>) -> Key {
        let bytes = &self.outline.bytes[range.clone()];
        let push = |word: u64, byte: &Byte| word << 8 | u64::from(byte.value);
        let (word, read_at) = match site.is_read_backwards() {
            true => (bytes.iter().fold(0, push), range.end),
            false => (bytes.iter().rfold(0, push), range.start),
        };
        let (width, hash) = match site {
            KeySite::Names => (WORD_BYTES, hash_of_name(word, self.range.len())),
            _ => (bytes.len(), site.hash(word, Width::new(bytes.len()))),
        };
        Key {
            site,
            width: Width::new(width),
            hash,
            chance: self.chance(site, bytes),
            literal: self.literal as u32,
            offset: (read_at - self.outline.literal(self.literal).start) as u8,
        }
    }

    /// Guesses the share of paths that have `bytes` at `site`. It affects only speed.
    fn chance(&self, site: KeySite, bytes: &[Byte]) -> f32 {
        const BY_WIDTH: [f32; WORD_BYTES + 1] =
            [0.15, 0.08, 0.025, 0.008, 0.004, 0.003, 0.002, 0.0015, 0.001];
        let name = &self.outline.bytes[self.range.clone()];
        // Whatever extension a pattern names, many files in its tree may have it.
        let extension = name.iter().rev().take(5).position(|byte| byte.value == b'.');
        let before_extension = bytes.len().saturating_sub(extension.map_or(0, |at| at + 1));
        let is_only_extension = extension.is_some_and(|at| at + 1 == self.outline.bytes.len());
        match site {
            // The paths that really have the extension match, so no key could spare them the rule.
            KeySite::End | KeySite::NameEnds if is_only_extension => {
                if bytes.len() == name.len() {
                    0.002
                } else {
                    BY_WIDTH[bytes.len()]
                }
            }
            // Most paths may well be in one top directory.
            KeySite::Names if self.range.start == 0 && self.literal == 0 && !self.is_last => 0.15,
            // A directory that only narrows down a later literal, as `src` does in `**/src/**/a*`, is
            // usually a common one.
            KeySite::Names if self.literal + 1 < self.outline.gaps.len() => 0.05,
            KeySite::Names => 0.002,
            KeySite::End | KeySite::NameEnds => BY_WIDTH[before_extension],
            KeySite::LastName => BY_WIDTH[bytes.len()],
            KeySite::Parent => {
                BY_WIDTH[bytes.len() - 1] * BY_WIDTH[bytes.len() - BEFORE_LAST_NAME] * 6.0
            }
            KeySite::NameStarts => 3.0 * BY_WIDTH[bytes.len()],
            KeySite::InLastName => 2.0 * BY_WIDTH[bytes.len()],
            KeySite::Anywhere => 5.0 * BY_WIDTH[bytes.len()],
        }
    }
}
