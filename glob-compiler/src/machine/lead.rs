//! The `/`, `./` and `../` that a member starts with, which tell a walk where to start.

use crate::ir::{Bounds, Node, Written};

#[derive(Default)]
pub struct Lead {
    pub nodes: Vec<Node>,
    pub spelling: String,
    /// Whether `nodes` end in a separator, after which the branch may name more.
    pub continues: bool,
    /// Whether the branch matches with no component beyond these.
    pub matches_itself: bool,
}

fn is_dot(node: &Node) -> bool {
    matches!(node, Node::One(set, Written::Literal) if set.only() == Some('.'))
}

impl Lead {
    pub fn of(nodes: &[Node]) -> Self {
        let mut lead = Self::default();
        loop {
            let rest = &nodes[lead.nodes.len()..];
            let dots = rest.iter().take(2).take_while(|node| is_dot(node)).count();
            let length = match rest.get(dots) {
                Some(Node::One(_, Written::Separator)) if dots > 0 || lead.nodes.is_empty() => {
                    dots + 1
                }
                None if dots > 0 => dots,
                _ => return lead,
            };
            lead.nodes.extend_from_slice(&rest[..length]);
            lead.spelling.push_str(&"../"[2 - dots..2 - dots + length]);
            lead.continues = length > dots;
        }
    }
}

/// Whether the group at `at` can add to the lead of `nodes`. It must then be multiplied out for a
/// walk to be right, and not just for speed.
pub fn goes_on_in_group(nodes: &[Node], at: usize) -> bool {
    let before = &nodes[Lead::of(&nodes[..at]).spelling.trim_end_matches('.').len()..at];
    let start = match before.len() {
        0 if at == 0 => Reading::AT_THE_START,
        dots @ ..=2 if before.iter().all(is_dot) => Reading::after_dots(dots),
        _ => return false,
    };
    let is_group = matches!(nodes.get(at), Some(Node::Choice(_) | Node::Repeat(..)));
    // A pattern can end in its dots, as `{.,src}` does.
    is_group && start.read(&nodes[at..]).0 & (Reading::FOUND | Reading::DOTS) != 0
}

/// What the text so far can be, as bits: nothing at all; a component of no, one or two dots; or a
/// whole further step of a lead.
#[derive(Clone, Copy, PartialEq)]
struct Reading(u8);

impl Reading {
    const AT_THE_START: Self = Self(Self::NOTHING | 1);
    const DOTS: u8 = 0b110;
    const NOTHING: u8 = 8;
    const FOUND: u8 = 16;

    fn after_dots(count: usize) -> Self {
        Self(1 << count)
    }

    fn read(self, nodes: &[Node]) -> Self {
        nodes.iter().fold(self, |reading, node| {
            let Self(bits) = reading;
            let next = match node {
                _ if bits & !Self::FOUND == 0 => 0,
                Node::One(_, Written::Separator) if bits & (Self::DOTS | Self::NOTHING) != 0 => {
                    Self::FOUND
                }
                Node::One(..) if is_dot(node) => bits << 1 & Self::DOTS,
                Node::Choice(branches) => {
                    branches.iter().fold(0, |all, branch| all | reading.read(branch).0)
                        & !Self::NOTHING
                }
                // A second round matters only to `<.:2>`, which is too odd to look for.
                Node::Repeat(body, bounds) => {
                    (reading.read(body).0 | if bounds.min == 0 { bits } else { 0 }) & !Self::NOTHING
                }
                _ => 0,
            };
            Self(next | bits & Self::FOUND)
        })
    }
}

/// The ways that a group can start: its branches, or one round of a repeat and then the others.
pub fn first_rounds(group: &Node) -> Option<Vec<Vec<Node>>> {
    match group {
        Node::Repeat(body, Bounds { min, max: max @ (None | Some(2..)) }) => {
            let others = Bounds { min: min.saturating_sub(1), max: max.map(|max| max - 1) };
            let once = [body.clone(), vec![Node::Repeat(body.clone(), others)]].concat();
            Some([once].into_iter().chain((*min == 0).then(Vec::new)).collect())
        }
        _ => group.branches(),
    }
}
