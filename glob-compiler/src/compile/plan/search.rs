//! Plans a middle that is one literal with open sides, as in `**/node_modules/**`.
//!
//! The byte-pair test finds each place where the literal may be. The literal is compared there, and
//! so are the bytes on either side of it. The first place that fits decides the match.

use glob_layout::plan::{Fallback, Lead, Sides, Trail};

use super::bytes::ByteSet;
use super::pair::Literal;
use super::string::ByteString;
use crate::ir::Node;

/// The most characters in the literal, which bounds the work for each place.
const MAX_CHARACTERS: usize = 64;

#[derive(Clone, Debug)]
pub struct Search {
    /// The whole literal. Its pair may come from a part that needs less of a fallback than
    /// [`Sides::fallback`].
    pub literal: Literal,
    pub sides: Sides,
}

impl Search {
    /// `None` unless the middle `nodes` have this shape.
    pub fn new(nodes: &[Node]) -> Option<Self> {
        let [first, characters @ .., last] = nodes else { return None };
        let lead = match first {
            Node::Anything => Lead::Anything,
            Node::Directories(_) => Lead::Directories,
            _ => return None,
        };
        let (trail, separators) = match (first, last, last.below()) {
            (Node::Directories(set), Node::Anything, _) => (Trail::Anything, set.as_pair()?),
            (_, Node::Anything, _) => (Trail::Anything, [0; 2]),
            (Node::Directories(before), _, Some((after, _))) if before != after => return None,
            (_, _, below) => (Trail::Below, below?.0.as_pair()?),
        };
        if characters.len() > MAX_CHARACTERS {
            return None;
        }
        let (mut bytes, mut fallback) = (Vec::with_capacity(characters.len()), Fallback::Never);
        for node in characters {
            let Node::One(set, _) = node else { return None };
            fallback = fallback.join(ByteSet::of_one(set, &mut bytes));
        }
        if fallback == Fallback::OnNonAscii {
            return None;
        }
        let part = Literal::new(characters)?;
        let first_at = part.first_at
            + bytes.windows(part.bytes.len()).position(|window| *window == *part.bytes)?;
        let (before, after) = (first_at, bytes.len() - first_at);
        Some(Self {
            literal: Literal { pair: part.pair, bytes: ByteString::new(bytes), first_at },
            sides: Sides { lead, before, after, trail, separators, fallback },
        })
    }
}
