//! The intermediate representation (IR): a small regular language that knows no dialect.
//!
//! A pattern is a list of [`Node`]s that match one after another. Lowering has already settled all
//! that depends on the dialect or the options: which characters are separators, whether case
//! matters, and what may match a leading dot. What is left is sets of characters. In the wax
//! dialect on Unix, `a/**/*.c` is:
//!
//! ```text
//! One(a)  One(/)  Capture(0, Directories(/))  Capture(1, Run([^/]))  One(.)  One(c)
//! ```
//!
//! A few nodes, such as `Directories`, could be written with the others. They exist so that later
//! stages can recognise what globs often say. For example, [`simplify()`] drops the captures and
//! sees that `**/*` is any text:
//!
//! ```text
//! One(a)  One(/)  Anything  One(.)  One(c)
//! ```

mod complement;
mod simplify;
mod trellis;

use std::sync::Arc;

pub use complement::{Complement, Graph};
use glob_layout::plan::VisibleNames;
pub use glob_layout::report::{Report, When};
pub use simplify::{is_anything_or_nothing, simplify};
pub use trellis::{Edge, Trellis};

use crate::charset::CharSet;
pub use crate::parse::{Bounds, Greed};

#[derive(Clone, Debug)]
pub struct Ir {
    pub nodes: Vec<Node>,
    pub anchor: Anchor,
    /// How many captures there are, not counting the whole path.
    pub captures: u32,
    pub naming: Naming,
}

/// A pattern's nodes without the rewrite for hidden names. They judge a path that has no hidden name
/// rightly, and they match every path that the pattern does.
#[derive(Clone, Debug)]
pub struct LooseIr {
    pub ir: Ir,
    pub hidden_paths: HiddenPaths,
}

/// What holds for a path that has a hidden name, and that the nodes of a [`LooseIr`] match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HiddenPaths {
    Matched,
    /// The path matches if it passes this test.
    Rejected(VisibleNames),
    /// Only the rewritten nodes can tell, as for `**/.git/**`.
    Undecided,
}

/// Which symlinks a walk follows because the pattern names them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Naming {
    /// The symlinks in the pattern's literal prefix.
    LiteralPrefix,
    /// Those, and any symlink after which the pattern can match
    /// [`SYMLINK_SEPARATOR`](glob_layout::walk::SYMLINK_SEPARATOR).
    EverySymlink,
}

/// Where in a path the nodes start to match.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Anchor {
    #[default]
    Start,
    /// After the home directory of whoever runs the program.
    Home,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Node {
    /// One character of the set.
    One(CharSet, WrittenAs),
    /// Any number of characters of the set.
    Run(CharSet, Greed),
    /// Any text. Captures as much as it can.
    Anything,
    /// The empty text, or any text that ends in one of these separators. Captures as much as it
    /// can.
    Directories(CharSet),
    /// Like `Directories`, but no name starts with a dot. This node always stands at the start of a
    /// name, and its set has all the separators.
    VisibleDirectories(CharSet),
    Not(Arc<Complement<Node>>),
    Trellis(Trellis<Node>),
    /// Any of the branches. For captures, the first branch that leads to a match wins.
    Choice(Vec<Vec<Node>>),
    /// The body, repeated within the bounds. For captures, more rounds win over fewer.
    Repeat(Vec<Node>, Bounds),
    /// The capture with this index, counted from 0. It is empty if the match doesn't go through it.
    Capture(u32, Vec<Node>),
    /// Matches the empty text, and makes the automaton report. Nodes with marks are used only to
    /// build automata.
    Mark(Report),
}

/// How the pattern spelled a character. Matching doesn't care, but walking does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum WrittenAs {
    Literal(char),
    Separator,
    /// A separator that starts the pattern, or a branch of its first group. Only this kind makes
    /// a walk start at `/`. The separator in `{,a}/b` can also come first in a path, but it is not
    /// a root.
    Root,
    Wildcard,
}

/// The index of a pattern in its set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MemberId(pub u32);

/// Whether a member of a set includes or excludes the paths that it matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Polarity {
    Include,
    Exclude,
}

impl Node {
    /// Matches the empty text. Unlike an empty branch, it still counts as a component in a walk.
    pub const EMPTY_STAR: Self = Self::Run(CharSet::EMPTY, Greed::Longest);

    /// Matches what [`Anything`](Self::Anything) does, but a walk knows that it can be left out.
    pub fn anything_or_nothing() -> Self {
        Self::Choice(vec![vec![Self::Anything], Vec::new()])
    }

    /// One round of a [`VisibleDirectories`](Self::VisibleDirectories): a name and a separator.
    pub fn visible_directory(separators: &CharSet) -> [Self; 2] {
        let name = separators.complement();
        let initial = Self::One(name.without(&CharSet::single('.')), WrittenAs::Wildcard);
        let name = Self::Choice(vec![vec![initial, Self::Run(name, Greed::Longest)], Vec::new()]);
        [name, Self::One(separators.clone(), WrittenAs::Separator)]
    }

    pub fn mark(member: MemberId, when: When) -> Self {
        Self::Mark(Report::new(member.0, when))
    }

    /// The alternatives that this node stands for, if it is a choice or a short bounded repeat.
    pub fn branches(&self) -> Option<Vec<Vec<Self>>> {
        const MAX_COPIES: u32 = 8;
        match self {
            Self::Choice(branches) => Some(branches.clone()),
            Self::Repeat(body, Bounds { min, max: Some(max @ ..=MAX_COPIES) }) => {
                Some((*min..=*max).map(|count| copies(body, count)).collect())
            }
            _ => None,
        }
    }

    /// A copy of this node, in which `rewrite` has replaced each sequence directly inside it. The
    /// body of a [`Not`](Self::Not) must agree with its automaton, and so is left as it is.
    pub fn map(&self, rewrite: fn(&[Self]) -> Vec<Self>) -> Self {
        match self {
            Self::Choice(branches) => {
                Self::Choice(branches.iter().map(|branch| rewrite(branch)).collect())
            }
            Self::Trellis(trellis) => Self::Trellis(trellis.map(rewrite)),
            Self::Repeat(body, bounds) => Self::Repeat(rewrite(body), *bounds),
            Self::Capture(index, body) => Self::Capture(*index, rewrite(body)),
            _ => self.clone(),
        }
    }

    /// Whether `test` holds for this node, or for any node in its choices, repeats and captures.
    pub fn contains(&self, test: fn(&Self) -> bool) -> bool {
        test(self)
            || match self {
                Self::Choice(branches) => branches.iter().any(|branch| contains(branch, test)),
                Self::Repeat(body, _) | Self::Capture(_, body) => contains(body, test),
                _ => false,
            }
    }

    /// Whether this was written as a separator.
    pub fn is_separator(&self) -> bool {
        matches!(self, Self::One(_, WrittenAs::Separator | WrittenAs::Root))
    }

    /// The separators and the wildcard, if this is a final `/**`.
    pub fn below(&self) -> Option<(&CharSet, &Self)> {
        let Self::Choice(branches) = self else { return None };
        let [nothing, something] = &branches[..] else { return None };
        let ([], [Self::One(separators, WrittenAs::Separator), wildcard]) =
            (&nothing[..], &something[..])
        else {
            return None;
        };
        let is_anything = match wildcard {
            Self::Capture(_, body) => body[..] == [Self::Anything],
            _ => *wildcard == Self::Anything,
        };
        is_anything.then_some((separators, wildcard))
    }

    /// How many of `separators` a match can hold, or `None` if there is no bound.
    pub fn max_separators(&self, separators: &CharSet) -> Option<u64> {
        match self {
            Self::One(set, _) => Some(set.intersects(separators).into()),
            Self::Run(set, _) => (!set.intersects(separators)).then_some(0),
            Self::Not(not) => (!not.within.intersects(separators)).then_some(0),
            Self::Anything | Self::Directories(_) | Self::VisibleDirectories(_) => None,
            Self::Choice(branches) => max_separators_in_any(branches, separators),
            Self::Trellis(trellis) => {
                trellis.layers.iter().map(|layer| max_separators_in_any(layer, separators)).sum()
            }
            Self::Repeat(body, bounds) => match max_separators(body, separators)? {
                0 => Some(0),
                per_round => Some(per_round * u64::from(bounds.max?)),
            },
            Self::Capture(_, body) => max_separators(body, separators),
            Self::Mark(report) => (!report.is(When::Always)).then_some(0),
        }
    }
}

pub fn max_separators(nodes: &[Node], separators: &CharSet) -> Option<u64> {
    nodes.iter().map(|node| node.max_separators(separators)).sum()
}

/// The greatest [`max_separators`] of several alternatives.
pub fn max_separators_in_any(
    alternatives: &[impl AsRef<[Node]>],
    separators: &CharSet,
) -> Option<u64> {
    let mut max = 0;
    for nodes in alternatives {
        max = max.max(max_separators(nodes.as_ref(), separators)?);
    }
    Some(max)
}

/// Whether any of `nodes` [contains](Node::contains) a node for which `test` holds.
pub fn contains(nodes: &[Node], test: fn(&Node) -> bool) -> bool {
    nodes.iter().any(|node| node.contains(test))
}

/// The bounds that are left of a repeat once it has matched `count` rounds.
pub fn after_rounds(bounds: Bounds, count: u32) -> Bounds {
    Bounds { min: bounds.min.saturating_sub(count), max: bounds.max.map(|max| max - count) }
}

/// `body`, `count` times over.
pub fn copies<T: Clone>(body: &[T], count: u32) -> Vec<T> {
    let mut copies = Vec::new();
    for _ in 0..count {
        copies.extend_from_slice(body);
    }
    copies
}

/// The number of nodes, with repeats written out.
pub fn size(nodes: &[Node]) -> usize {
    let node_size = |node: &Node| match node {
        Node::Choice(branches) => branches.iter().map(|branch| size(branch).max(1)).sum(),
        Node::Repeat(body, bounds) => 1 + size(body) * bounds.copies() as usize,
        Node::Capture(_, body) => size(body),
        Node::Not(not) => not.graph.size(),
        Node::Trellis(trellis) => {
            trellis.layers.iter().flatten().map(|edge| size(&edge.nodes).max(1)).sum()
        }
        _ => 1,
    };
    nodes.iter().map(node_size).sum()
}

/// `nodes` with each capture replaced by what it holds.
pub fn without_captures(nodes: &[Node]) -> Vec<Node> {
    let mut plain = Vec::with_capacity(nodes.len());
    for node in nodes {
        match node {
            // Captures don't nest.
            Node::Capture(_, body) => plain.extend_from_slice(body),
            _ => plain.push(node.map(without_captures)),
        }
    }
    plain
}

/// Nodes that match the same paths read from right to left.
pub fn reversed(nodes: &[Node]) -> Vec<Node> {
    let reverse = |node: &Node| match node {
        Node::Directories(separators) => {
            let separator = Node::One(separators.clone(), WrittenAs::Wildcard);
            Node::Choice(vec![Vec::new(), vec![separator, Node::Anything]])
        }
        Node::VisibleDirectories(separators) => {
            Node::Repeat(reversed(&Node::visible_directory(separators)), Bounds::ANY)
        }
        Node::Not(not) => Node::Not(Arc::new(Complement {
            body: reversed(&not.body),
            within: not.within.clone(),
            graph: not.graph.reversed(),
        })),
        Node::Trellis(trellis) => Node::Trellis(trellis.map(reversed).reversed()),
        _ => node.map(reversed),
    };
    nodes.iter().rev().map(reverse).collect()
}
