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

#[derive(Clone, Copy)]
pub enum Place<'a> {
    Byte(u8),
    Class(&'a [u128; 2]),
    /// Any number of any.
    Any,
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

    /// What it takes for each byte of a name, in order.
    pub fn places(&self) -> impl DoubleEndedIterator<Item = Place<'_>> + Clone {
        let (start, end) = self.ends();
        let middle = match &self.middle {
            Middle::Nothing => &[][..],
            Middle::Anything => &[Piece::Star],
            Middle::Pieces(pieces) => pieces,
        };
        let middle = middle.iter().map(|piece| match piece {
            Piece::Byte(byte) => Place::Byte(*byte),
            Piece::Class(bits) => Place::Class(bits),
            Piece::Star => Place::Any,
        });
        start
            .iter()
            .copied()
            .map(Place::Byte)
            .chain(middle)
            .chain(end.iter().copied().map(Place::Byte))
    }

    /// Up to three bytes in a row that lie between its wildcards, with zeros after fewer.
    pub fn inner_literal(&self) -> Option<[u8; 3]> {
        let Middle::Pieces(pieces) = &self.middle else { return None };
        let longest = pieces.split(|piece| byte(piece).is_none()).max_by_key(|run| run.len())?;
        (!longest.is_empty())
            .then(|| std::array::from_fn(|at| longest.get(at).and_then(byte).unwrap_or(0)))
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
