//! Cuts a member into the pieces that go into the trie and the pieces that hang from it.

use glob_layout::machine::Root;

use super::lead::{self, Lead};
use super::marks::{self, can_be_left_out};
use super::trie::Room;
use crate::charset::CharSet;
use crate::ir::{self, Anchor, Ir, MemberId, Naming, Node, Written};
use crate::platform::Platform;

/// The most branches that a member's leading groups are multiplied out to.
const MOST_BRANCHES: usize = 64;

/// The most nodes that those branches may hold together.
const MOST_NODES: usize = 8_192;

/// How many times its own size a member may grow, so that a walk knows where it starts.
const LEAD_GROWTH: usize = 16;

/// The most separators in a member that is tried at each component.
const MOST_FLOATING_SEPARATORS: u64 = 4;

/// One way through a member's leading groups: `origin`, then `literal`, then `rest`, all marked.
pub struct Branch {
    pub root: Root,
    pub start: Start,
    pub origin: Lead,
    /// Literals, separators and marks.
    pub literal: Vec<Node>,
    pub rest: Vec<Node>,
}

impl Branch {
    pub fn has_lead(&self) -> bool {
        !self.origin.spelling.is_empty() || self.start == Start::Unresolved
    }
}

pub fn branches(
    ir: &Ir,
    member: MemberId,
    separators: &CharSet,
    target: Platform,
    room: Room,
) -> Vec<Branch> {
    let nodes = ir::without_captures(&ir.nodes);
    // The separator of a final `/**` closes a name of the literal prefix too.
    let written = literal_length(&nodes);
    let named = written + usize::from(nodes.get(written).is_some_and(is_below));
    let branch = |(nodes, start): (Vec<Node>, Start)| {
        let mut origin = if start == Start::ExposedSeparator {
            Lead::default()
        } else {
            Lead::of(&nodes, written, target)
        };
        origin.matches_itself = nodes[origin.nodes.len()..].iter().all(can_be_left_out);
        let marked = ir::simplify(&match ir.naming {
            Naming::LiteralPrefix => marks::for_walks(nodes, member, named),
            Naming::EveryLink => marks::name_links(marks::for_walks(nodes, member, 0), member),
        });
        let (root, unsealed) = match ir.anchor {
            Anchor::Home => (Root::Home, marked),
            Anchor::Start => choose_root(marked, separators),
        };
        let mut literal = marks::seal(unsealed, member, separators);

        // The origin's nodes again, now with the marks that came between them.
        let reading = literal.iter().enumerate().filter(|(_, node)| matches!(node, Node::One(..)));
        let origin_end = reading.take(origin.nodes.len()).last().map_or(0, |(at, _)| at + 1);
        origin.nodes = literal.drain(..origin_end).collect();
        // A separator that only an empty prefix has left in front must not lead a walk to `/`. So
        // it stays out of the trie, which is what walks follow from there.
        let first = literal.iter().find(|node| !matches!(node, Node::Mark(_)));
        let is_exposed = origin_end == 0 && first.is_some_and(Node::is_separator);
        let rest = literal.split_off(if is_exposed { 0 } else { literal_length(&literal) });
        Branch { root, start, origin, literal, rest }
    };
    multiply_out(nodes, target, room).into_iter().map(branch).collect()
}

/// How a branch came to start as it does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Start {
    Written,
    /// With a separator, because an optional prefix was left out.
    ExposedSeparator,
    /// With groups that name more directories to start from than can be listed.
    Unresolved,
}

/// Whether `node` is a final `/**`, with hidden names or without.
fn is_below(node: &Node) -> bool {
    let is_visible = |branches: &[Vec<Node>]| matches!(branches, [none, some] if none.is_empty() && matches!(some[..], [_, Node::VisibleDirectories(_), _]));
    node.below().is_some() || matches!(node, Node::Choice(branches) if is_visible(branches))
}

fn literal_length(nodes: &[Node]) -> usize {
    let is_literal = |node: &&Node| {
        node.is_separator() || matches!(node, Node::One(_, Written::Literal(_)) | Node::Mark(_))
    };
    nodes.iter().take_while(is_literal).count()
}

/// Replaces each group that ends a literal start with its branches, so that the literal goes on.
/// That is for speed and has a small budget, unless the group says where a walk starts.
fn multiply_out(nodes: Vec<Node>, target: Platform, room: Room) -> Vec<(Vec<Node>, Start)> {
    let mut total = ir::size(&nodes);
    let (most_branches, spare) =
        if room == Room::Plenty { (MOST_BRANCHES, MOST_NODES) } else { (2, 256) };
    let most_for_leads = spare + LEAD_GROWTH * total;
    let mut done = Vec::new();
    let mut pending = vec![nodes];
    while let Some(nodes) = pending.pop() {
        if matches!(nodes.first(), Some(Node::One(_, Written::Separator))) {
            done.push((nodes, Start::ExposedSeparator));
            continue;
        }
        let skip = usize::from(matches!(nodes.first(), Some(Node::Directories(_))));
        let at = skip + literal_length(&nodes[skip..]);
        let is_lead = lead::goes_on_in_group(&nodes, at, target);
        let options =
            nodes.get(at).and_then(if is_lead { lead::first_rounds } else { Node::branches });
        let Some(options) = options else {
            done.push((nodes, Start::Written));
            continue;
        };

        let (before, after) = (&nodes[..at], &nodes[at + 1..]);
        let around = at + ir::size(after);
        let added: usize = options.iter().map(|option| around + ir::size(option)).sum();
        let grown = total - ir::size(&nodes) + added;
        let count = done.len() + pending.len() + options.len();
        if is_lead && grown > most_for_leads {
            done.push((nodes, Start::Unresolved));
        } else if !is_lead && (count > most_branches || grown > MOST_NODES) {
            done.push((nodes, Start::Written));
        } else {
            total = grown;
            pending.extend(options.iter().map(|option| [before, option, after].concat()));
        }
    }
    done
}

/// The root that saves the most reading, and what is left to match from there.
fn choose_root(mut nodes: Vec<Node>, separators: &CharSet) -> (Root, Vec<Node>) {
    let root = match &nodes[..] {
        [Node::Directories(set), rest @ ..] if set == separators => floating_root(rest, separators),
        [Node::Anything, Node::One(dot, Written::Literal('.')), rest @ ..]
            if ir::most_separators(rest, dot) == Some(0) =>
        {
            Some(Root::Extension)
        }
        [Node::Anything, rest @ ..] if !rest.is_empty() => {
            if let Some(root) = floating_root(rest, separators) {
                nodes[0] = Node::Run(separators.complement(), ir::Greed::Longest);
                return (root, nodes);
            }
            None
        }
        _ => None,
    };
    match root {
        Some(root) => (root, nodes.split_off(1)),
        None => (Root::Start, nodes),
    }
}

/// The root for `nodes` when they can start at any component, if they span only a few.
fn floating_root(nodes: &[Node], separators: &CharSet) -> Option<Root> {
    let written = nodes.iter().filter(|node| node.is_separator()).count() as u64;
    match ir::most_separators(nodes, separators).filter(|&most| most == written) {
        Some(0) => Some(Root::LastComponent),
        Some(1) => Some(Root::SecondLastComponent),
        Some(2) => Some(Root::ThirdLastComponent),
        _ => {
            // Whatever a final `**` matches is never read.
            let read = nodes.strip_suffix(&[Node::Anything]).unwrap_or(nodes);
            let spanned = ir::most_separators(read, separators)?;
            (spanned <= MOST_FLOATING_SEPARATORS).then_some(Root::EachComponent)
        }
    }
}
