//! A pattern for one name.

use glob_compiler::ignore_file::Piece;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct NamePattern {
    /// The literal start, and then the literal end.
    literals: Box<[u8]>,
    start_length: usize,
    middle: Middle,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Middle {
    Nothing,
    Anything,
    Pieces(Box<[Piece]>),
}

fn byte(piece: &Piece) -> Option<u8> {
    if let Piece::Byte(byte) = piece { Some(*byte) } else { None }
}

impl NamePattern {
    pub fn new(pieces: &[Piece]) -> Self {
        let start_length = pieces.iter().map_while(byte).count();
        let rest = &pieces[start_length..];
        let (middle, end) = rest.split_at(rest.len() - rest.iter().rev().map_while(byte).count());
        let middle = match middle {
            [] => Middle::Nothing,
            [Piece::Star] => Middle::Anything,
            _ => Middle::Pieces(middle.into()),
        };
        let mut literals = Vec::with_capacity(start_length + end.len());
        literals.extend(pieces[..start_length].iter().chain(end).filter_map(byte));
        Self { literals: literals.into(), start_length, middle }
    }

    pub fn is_literal(&self) -> bool {
        self.middle == Middle::Nothing
    }

    /// Its literal start and end. A literal is all start.
    #[inline]
    pub fn ends(&self) -> (&[u8], &[u8]) {
        self.literals.split_at(self.start_length)
    }

    /// Some of the [`pairs`] of any name that it matches.
    pub fn pairs(&self) -> u64 {
        let Middle::Pieces(pieces) = &self.middle else { return 0 };
        let each = pieces.windows(2).filter_map(|own| Some(pair(byte(&own[0])?, byte(&own[1])?)));
        each.fold(0, |all, one| all | one)
    }

    #[inline]
    pub fn is_match(&self, name: &[u8]) -> bool {
        let Some(spare) = name.len().checked_sub(self.literals.len()) else { return false };
        let (start, end) = self.ends();
        // These are short, and most differ at once, so a call of `memcmp` wouldn't pay.
        let (rest, is_same) = (&name[start.len()..], |(left, right): (&u8, &u8)| left == right);
        (spare == 0 || !matches!(self.middle, Middle::Nothing))
            && start.iter().zip(name).all(is_same)
            && end.iter().zip(&rest[spare..]).all(is_same)
            && match &self.middle {
                Middle::Pieces(pieces) => fits(pieces, &rest[..spare]),
                _ => true,
            }
    }
}

/// Only the last star is ever tried again, so each byte is compared once with each piece at most.
fn fits(pieces: &[Piece], text: &[u8]) -> bool {
    let (mut piece, mut at, mut after_star) = (0, 0, None);
    loop {
        let takes = match (pieces.get(piece), text.get(at)) {
            (Some(Piece::Star), _) if piece + 1 == pieces.len() => return true,
            (Some(Piece::Star), _) => {
                piece += 1;
                after_star = Some((piece, at));
                continue;
            }
            (next, None) => return next.is_none(),
            (Some(Piece::Byte(own)), Some(byte)) => own == byte,
            (Some(Piece::Class(bits)), Some(&byte)) => {
                bits[usize::from(byte >> 7)] >> (byte & 0x7F) & 1 == 1
            }
            (None, Some(_)) => false,
        };
        (piece, at) = match &mut after_star {
            _ if takes => (piece + 1, at + 1),
            Some((piece, at)) => {
                *at += 1;
                (*piece, *at)
            }
            None => return false,
        };
    }
}

/// A bit for each two bytes in a row, by a hash.
#[inline]
pub fn pairs(name: &[u8]) -> u64 {
    name.windows(2).fold(0, |all, own| all | pair(own[0], own[1]))
}

#[inline]
fn pair(first: u8, second: u8) -> u64 {
    1 << (first.wrapping_mul(5).wrapping_add(second) & 63)
}
