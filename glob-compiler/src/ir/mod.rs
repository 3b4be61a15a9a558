//! The intermediate representation: a small regular language that knows no dialect.

mod complement;
mod row;
mod simplify;

use std::sync::Arc;

pub use complement::{Complement, Graph};
pub use glob_layout::report::{Report, When};
pub use row::{Edge, Row};
pub use simplify::simplify;

use crate::charset::CharSet;
pub use crate::syntax::{Bounds, Greed};

#[derive(Clone, Debug)]
pub struct Ir {
    pub nodes: Vec<Node>,
    pub anchor: Anchor,
    /// How many captures there are, not counting the whole path.
    pub captures: u32,
    pub naming: Naming,
}

/// Which links a walk goes through for the pattern's sake.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Naming {
    LiteralPrefix,
    /// Also any after which it can read [`LINK`](glob_layout::walk::LINK).
    EveryLink,
}

/// Where in a path the nodes start to match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Anchor {
    Start,
    /// After the home directory of whoever runs the program.
    Home,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Node {
    /// One character of the set.
    One(CharSet, Written),
    /// Any number of characters of the set.
    Run(CharSet, Greed),
    /// Any text. Captures as much as it can.
    Anything,
    /// Nothing, or else any text that ends in one of these separators, as long as it can be.
    Directories(CharSet),
    /// The same, where no name starts with a dot. It stands at the start of a name, and its set has
    /// all the separators.
    VisibleDirectories(CharSet),
    Not(Arc<Complement<Node>>),
    Row(Row<Node>),
    /// The first branch that works.
    Choice(Vec<Vec<Node>>),
    /// The body, as often as it can be.
    Repeat(Vec<Node>, Bounds),
    /// The capture with this index, counted from 0. One that no match passes through is empty.
    Capture(u32, Vec<Node>),
    /// Matches nothing, and makes the automaton report. Only automata are built from these.
    Mark(Report),
}

/// How the pattern spelled a character. Matching doesn't care, but walking does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Written {
    Literal(char),
    Separator,
    /// A separator that starts the pattern, or a branch of its first group. Only this one leads a
    /// walk to `/`. The separator of `{,a}/b` can also come first in a path, but is no root.
    Root,
    Wildcard,
}

/// The index of a pattern in its set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MemberId(pub u32);

/// What a member of a set says of the paths that it matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Polarity {
    Include,
    Exclude,
}

impl Node {
    /// Matches nothing. Unlike an empty branch, it still stands for a component in a walk.
    pub const EMPTY_STAR: Self = Self::Run(CharSet::EMPTY, Greed::Longest);

    /// Matches what [`Anything`](Self::Anything) does, but a walk knows that it can be left out.
    pub fn anything_or_nothing() -> Self {
        Self::Choice(vec![vec![Self::Anything], Vec::new()])
    }

    /// One round of a [`VisibleDirectories`](Self::VisibleDirectories): its name, and its separator.
    pub fn visible_directory(separators: &CharSet) -> [Self; 2] {
        let name = separators.complement();
        let initial = Self::One(name.without(&CharSet::single('.')), Written::Wildcard);
        let name = Self::Choice(vec![vec![initial, Self::Run(name, Greed::Longest)], Vec::new()]);
        [name, Self::One(separators.clone(), Written::Separator)]
    }

    pub fn mark(member: MemberId, when: When) -> Self {
        Self::Mark(Report::new(member.0, when))
    }

    /// The sequences that this node is one of, if it is a choice or a short bounded repeat.
    pub fn branches(&self) -> Option<Vec<Vec<Self>>> {
        const MOST_COPIES: u32 = 8;
        match self {
            Self::Choice(branches) => Some(branches.clone()),
            Self::Repeat(body, Bounds { min, max: Some(max @ ..=MOST_COPIES) }) => {
                Some((*min..=*max).map(|count| copies(body, count)).collect())
            }
            _ => None,
        }
    }

    /// Whether this was written as a separator.
    pub fn is_separator(&self) -> bool {
        matches!(self, Self::One(_, Written::Separator | Written::Root))
    }

    /// The separators and the wildcard, if this is a final `/**`.
    pub fn below(&self) -> Option<(&CharSet, &Self)> {
        let Self::Choice(branches) = self else { return None };
        let [nothing, something] = &branches[..] else { return None };
        let ([], [Self::One(separators, Written::Separator), wildcard]) =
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
    pub fn most_separators(&self, separators: &CharSet) -> Option<u64> {
        match self {
            Self::One(set, _) => Some(set.intersects(separators).into()),
            Self::Run(set, _) => (!set.intersects(separators)).then_some(0),
            Self::Not(not) => (!not.within.intersects(separators)).then_some(0),
            Self::Anything | Self::Directories(_) | Self::VisibleDirectories(_) => None,
            Self::Choice(branches) => branches
                .iter()
                .try_fold(0, |most, branch| Some(most_separators(branch, separators)?.max(most))),
            Self::Row(row) => {
                let most_in = |layer: &Vec<Edge<Self>>| {
                    let each = layer.iter().map(|edge| most_separators(&edge.nodes, separators));
                    each.collect::<Option<Vec<_>>>()?.into_iter().max()
                };
                row.layers.iter().map(most_in).sum()
            }
            Self::Repeat(body, bounds) => match most_separators(body, separators)? {
                0 => Some(0),
                each => Some(each * u64::from(bounds.max?)),
            },
            Self::Capture(_, body) => most_separators(body, separators),
            Self::Mark(report) => (!report.is(When::Always)).then_some(0),
        }
    }
}

pub fn most_separators(nodes: &[Node], separators: &CharSet) -> Option<u64> {
    nodes.iter().map(|node| node.most_separators(separators)).sum()
}

/// `body`, `count` times over.
pub fn copies(body: &[Node], count: u32) -> Vec<Node> {
    (0..count).flat_map(|_| body).cloned().collect()
}

/// The number of nodes, with repeats written out.
pub fn size(nodes: &[Node]) -> usize {
    let of = |node: &Node| match node {
        Node::Choice(branches) => branches.iter().map(|branch| size(branch).max(1)).sum(),
        Node::Repeat(body, bounds) => 1 + size(body) * bounds.copies() as usize,
        Node::Capture(_, body) => size(body),
        Node::Not(not) => not.graph.size(),
        Node::Row(row) => row.edges().map(|edge| size(&edge.nodes).max(1)).sum(),
        _ => 1,
    };
    nodes.iter().map(of).sum()
}

/// `nodes` with each capture replaced by what it holds.
pub fn without_captures(nodes: &[Node]) -> Vec<Node> {
    fn append(nodes: &[Node], plain: &mut Vec<Node>) {
        for node in nodes {
            match node {
                Node::Capture(_, body) => append(body, plain),
                Node::Choice(branches) => {
                    plain.push(Node::Choice(branches.iter().map(|b| without_captures(b)).collect()))
                }
                Node::Row(row) => plain.push(Node::Row(row.map(without_captures))),
                _ => plain.push(node.clone()),
            }
        }
    }
    let mut plain = Vec::with_capacity(nodes.len());
    append(nodes, &mut plain);
    plain
}

/// Nodes that match the same paths read from right to left.
pub fn reversed(nodes: &[Node]) -> Vec<Node> {
    let flip = |node: &Node| match node {
        Node::Directories(separators) => {
            let separator = Node::One(separators.clone(), Written::Wildcard);
            Node::Choice(vec![Vec::new(), vec![separator, Node::Anything]])
        }
        Node::VisibleDirectories(separators) => {
            Node::Repeat(reversed(&Node::visible_directory(separators)), Bounds::ANY)
        }
        Node::Not(not) => {
            let (body, within, graph) =
                (reversed(&not.body), not.within.clone(), not.graph.reversed());
            Node::Not(Arc::new(Complement { body, within, graph }))
        }
        Node::Choice(branches) => Node::Choice(branches.iter().map(|b| reversed(b)).collect()),
        Node::Row(row) => Node::Row(row.reversed(reversed)),
        Node::Repeat(body, bounds) => Node::Repeat(reversed(body), *bounds),
        Node::Capture(index, body) => Node::Capture(*index, reversed(body)),
        _ => node.clone(),
    };
    nodes.iter().rev().map(flip).collect()
}
