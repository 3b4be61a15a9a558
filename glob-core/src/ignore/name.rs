//! A pattern that matches one name of a path.
//!
//! It is stored as a literal prefix, a middle and a literal suffix, because the prefix and suffix
//! decide most matches. `lib*.so` has the prefix `lib`, a star in the middle, and the suffix `.so`.

use std::borrow::Cow;

use glob_compiler::ignore_file::Piece;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct NamePattern {
    /// The prefix, followed by the suffix.
    literals: Box<[u8]>,
    prefix_length: usize,
    /// Empty if the pattern has no wildcard. The usual single star takes no allocation.
    middle: Cow<'static, [Piece]>,
}

fn as_byte(piece: &Piece) -> Option<u8> {
    if let Piece::Byte(byte) = piece { Some(*byte) } else { None }
}

impl NamePattern {
    pub fn new(pieces: &[Piece]) -> Self {
        let prefix_length = pieces.iter().map_while(as_byte).count();
        let rest = &pieces[prefix_length..];
        let suffix_length = rest.iter().rev().map_while(as_byte).count();
        let (middle, suffix) = rest.split_at(rest.len() - suffix_length);
        let middle = match middle {
            [Piece::Star] => Cow::Borrowed(&[Piece::Star][..]),
            _ => Cow::Owned(middle.into()),
        };
        let mut literals = Vec::with_capacity(prefix_length + suffix_length);
        literals.extend(pieces[..prefix_length].iter().chain(suffix).filter_map(as_byte));
        Self { literals: literals.into(), prefix_length, middle }
    }

    pub fn is_literal(&self) -> bool {
        self.middle.is_empty()
    }

    /// The literal prefix and suffix. A pattern with no wildcard is all prefix.
    #[inline]
    pub fn prefix_and_suffix(&self) -> (&[u8], &[u8]) {
        self.literals.split_at(self.prefix_length)
    }

    /// All the pieces of the pattern, in order.
    pub fn pieces(&self) -> impl DoubleEndedIterator<Item = Piece> {
        let (prefix, suffix) = self.prefix_and_suffix();
        let [prefix, suffix] = [prefix, suffix].map(|text| text.iter().copied().map(Piece::Byte));
        prefix.chain(self.middle.iter().cloned()).chain(suffix)
    }

    /// The first three bytes of the longest literal between two wildcards, such as `cac` for
    /// `*cache*`. A shorter literal is padded with zeros.
    pub fn inner_literal(&self) -> Option<[u8; 3]> {
        let literals = self.middle.split(|piece| as_byte(piece).is_none());
        let longest = literals.max_by_key(|literal| literal.len())?;
        if longest.is_empty() {
            return None;
        }
        Some(std::array::from_fn(|index| longest.get(index).and_then(as_byte).unwrap_or(0)))
    }

    #[inline]
    pub fn is_match(&self, name: &[u8]) -> bool {
        let Some(middle_length) = name.len().checked_sub(self.literals.len()) else { return false };
        let (prefix, suffix) = self.prefix_and_suffix();
        let rest = &name[prefix.len()..];
        // The literals are short, and most names differ from them in the first byte, so a loop is
        // faster than a call to `memcmp`.
        let is_same = |(left, right): (&u8, &u8)| left == right;
        (middle_length == 0 || !self.is_literal())
            && prefix.iter().zip(name).all(is_same)
            && suffix.iter().zip(&rest[middle_length..]).all(is_same)
            && pieces_match(&self.middle, &rest[..middle_length])
    }
}

/// Whether `pieces` match all of `text`.
///
/// After a mismatch, the most recent star takes one more byte. Earlier stars are never tried again,
/// so each byte is compared with each piece at most once.
fn pieces_match(pieces: &[Piece], text: &[u8]) -> bool {
    let (mut piece_index, mut text_index) = (0, 0);
    let mut after_star = None;
    loop {
        let is_match = match (pieces.get(piece_index), text.get(text_index)) {
            (Some(Piece::Star), _) if piece_index + 1 == pieces.len() => return true,
            (Some(Piece::Star), _) => {
                piece_index += 1;
                after_star = Some((piece_index, text_index));
                continue;
            }
            (piece, None) => return piece.is_none(),
            (Some(Piece::Byte(expected)), Some(byte)) => expected == byte,
            (Some(Piece::Class(bits)), Some(&byte)) => {
                bits[usize::from(byte >> 7)] >> (byte & 0x7F) & 1 == 1
            }
            (None, Some(_)) => false,
        };
        (piece_index, text_index) = match &mut after_star {
            _ if is_match => (piece_index + 1, text_index + 1),
            Some((piece_after_star, text_after_star)) => {
                *text_after_star += 1;
                (*piece_after_star, *text_after_star)
            }
            None => return false,
        };
    }
}
