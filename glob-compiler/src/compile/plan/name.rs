//! Plans a middle whose literals lie at a known distance from the start of a name.
//!
//! The `*` in `**/src/test_*.py` can't match a separator, so its name starts after the last
//! separator before the tail. Once that is found, `src/` and `test_` are compared directly, as the
//! ends of a plan are:
//!
//! ```text
//! lead    parent     prefix    star    tail
//! **/     src/       test_     *       .py
//!                    ^ the name starts here
//! ```

use glob_layout::plan::{Fallback, Lead, Side};

use super::bytes::ByteSet;
use super::ends::{End, Overlap};
use super::string::ByteString;
use crate::ir::Node;

/// The most choices on both sides together. For more, a scan does less work.
const MAX_CHOICES: usize = 10;

#[derive(Clone, Debug)]
pub struct LastName {
    /// The two separators, or the only one twice.
    pub separators: [u8; 2],
    pub lead: Lead,
    /// One of these comes directly before the name, if there are any. Each ends with a separator.
    pub parents: Vec<ByteString>,
    /// The name starts with one of these, if there are any.
    pub prefixes: Vec<ByteString>,
    pub fallback: Fallback,
}

impl LastName {
    /// `None` unless the middle `nodes` have this shape.
    pub fn new(nodes: &[Node]) -> Option<Self> {
        let [rest @ .., Node::Run(in_name, _)] = nodes else { return None };
        let separators = in_name.complement();
        let (lead, literals) = match rest {
            [Node::Anything, literals @ ..] => (Lead::Anything, literals),
            [Node::Directories(set), literals @ ..] if *set == separators => {
                (Lead::Directories, literals)
            }
            _ => (Lead::Nothing, rest),
        };
        let is_separator = |node: &Node| matches!(node, Node::One(set, _) if *set == separators);
        let name = literals.iter().rposition(is_separator).map_or(0, |at| at + 1);
        if lead == Lead::Anything && name == 0 {
            return None;
        }
        // Each choice is tried, so they may overlap.
        let (parents, []) = End::peel(&literals[..name], Side::Tail, Overlap::Allowed) else {
            return None;
        };
        let (prefix, []) = End::peel(&literals[name..], Side::Head, Overlap::Allowed) else {
            return None;
        };
        let may_be_separator = |byte: &ByteSet| byte.intersects(ByteSet::ascii(&separators));
        let stays_in_name = !prefix.choices.iter().flatten().any(may_be_separator);
        let counts = [&parents, &prefix].map(|end| end.choices.len());
        if !stays_in_name || counts.contains(&0) || counts[0] + counts[1] > MAX_CHOICES {
            return None;
        }
        let strings = |end: End| match end.widest() {
            0 => Vec::new(),
            _ => end.choices.into_iter().map(ByteString::new).collect(),
        };
        Some(Self {
            separators: separators.as_pair()?,
            lead,
            fallback: parents.fallback.join(prefix.fallback),
            parents: strings(parents),
            prefixes: strings(prefix),
        })
    }

    /// The most bytes that are compared before the start of the name, and from there on.
    pub fn widest(&self) -> [usize; 2] {
        [&self.parents, &self.prefixes].map(|strings| strings.last().map_or(0, |last| last.len()))
    }

    /// Whether this is only a long prefix, as in `**/.eslintrc*`. Few paths have that, and a scan's
    /// byte-pair test rejects the others in less time than it takes to find their last name.
    pub fn is_only_a_long_prefix(&self) -> bool {
        self.parents.is_empty() && matches!(&self.prefixes[..], [only] if only.len() >= 4)
    }
}
