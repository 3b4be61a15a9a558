//! Puts *marks* among a member's nodes. A mark matches no text, and makes the machine report the
//! member when it gets there.
//!
//! `src/*/` becomes `src/`, a mark [`Named`](When::Named), `*`, a mark
//! [`AsDirectory`](When::AsDirectory), `/`, and a mark [`AtEnd`](When::AtEnd). Only walks read the
//! first two.

use glob_layout::walk::SYMLINK_SEPARATOR;

use crate::charset::CharSet;
use crate::ir::{self, Bounds, Greed, MemberId, Node, When, WrittenAs};

/// Whether `node` can stand for no component at all. An empty `*` is still a component.
pub fn can_be_left_out(node: &Node) -> bool {
    *node == Node::Anything || can_follow_a_closing_separator(node)
}

/// A *closing* separator is one that a match can end with, because all that follows it is optional.
fn can_follow_a_closing_separator(node: &Node) -> bool {
    let all_can = |nodes: &Vec<Node>| nodes.iter().all(can_follow_a_closing_separator);
    match node {
        Node::Directories(_) | Node::VisibleDirectories(_) | Node::Mark(_) => true,
        Node::Choice(branches) => branches.iter().any(all_can),
        Node::Repeat(body, bounds) => bounds.min == 0 || all_can(body),
        _ => false,
    }
}

/// Adds the marks that walks need. `AsDirectory` goes before each closing separator. `Named` goes
/// after each separator among the first `named` nodes, which are the literal prefix.
pub fn for_walks(nodes: Vec<Node>, member: MemberId, named: usize) -> Vec<Node> {
    let mut marked = Vec::with_capacity(nodes.len() + named);
    for (index, node) in nodes.into_iter().enumerate() {
        let closes_a_name = index < named && node.is_separator();
        marked.push(node);
        if closes_a_name {
            marked.push(Node::mark(member, When::Named));
        }
    }
    mark_closing_separators(&mut marked, member);
    marked
}

/// Adds the mark `Named` after each separator that can be the one after a symlink's name.
pub fn for_symlinks(nodes: Vec<Node>, member: MemberId) -> Vec<Node> {
    let mut marked = Vec::with_capacity(nodes.len());
    for mut node in nodes {
        if let Node::Choice(branches) = &mut node {
            for branch in branches {
                *branch = for_symlinks(std::mem::take(branch), member);
            }
        }
        let can_follow_symlink = node.is_separator()
            && matches!(&node, Node::One(set, _) if set.contains(SYMLINK_SEPARATOR.into()));
        marked.push(node);
        if can_follow_symlink {
            marked.push(Node::mark(member, When::Named));
        }
    }
    marked
}

fn mark_closing_separators(nodes: &mut Vec<Node>, member: MemberId) {
    let mark = Node::mark(member, When::AsDirectory);
    let last_required = nodes.iter().rposition(|node| !can_follow_a_closing_separator(node));
    for mut node in nodes.split_off(last_required.unwrap_or(0)) {
        match &mut node {
            Node::One(_, WrittenAs::Separator | WrittenAs::Root) => nodes.push(mark.clone()),
            Node::Directories(separators) => {
                let separator = Node::One(separators.clone(), WrittenAs::Separator);
                node = Node::Choice(vec![vec![], vec![Node::Anything, mark.clone(), separator]]);
            }
            Node::VisibleDirectories(separators) => {
                let [name, separator] = Node::visible_directory(separators);
                node = Node::Choice(vec![vec![], vec![node, name, mark.clone(), separator]]);
            }
            Node::Choice(branches) => {
                for branch in branches {
                    mark_closing_separators(branch, member);
                }
            }
            Node::Repeat(body, bounds) => {
                let mut last = body.clone();
                mark_closing_separators(&mut last, member);
                // The match can't end before the last required copy, so earlier copies get no mark.
                if bounds.min > 1
                    && last != *body
                    && !body.iter().all(can_follow_a_closing_separator)
                {
                    let early = bounds.min - 1;
                    let required = Bounds { min: early, max: Some(early) };
                    nodes.push(Node::Repeat(body.clone(), required));
                    *bounds = ir::after_rounds(*bounds, early);
                }
                *body = last;
            }
            _ => {}
        }
        nodes.push(node);
    }
}

/// Ends `nodes` with the mark that reports a match. If they end in `**` or `*`, the mark takes the
/// place of that wildcard, and the machine need not read the text that it would match.
pub fn end_with_match(mut nodes: Vec<Node>, member: MemberId, separators: &CharSet) -> Vec<Node> {
    let last = match nodes.pop() {
        Some(Node::Anything) => Node::mark(member, When::Always),
        Some(Node::Run(set, Greed::Longest)) if set == separators.complement() => {
            Node::mark(member, When::InLastName)
        }
        Some(Node::Choice(branches)) => {
            let end = |branch| end_with_match(branch, member, separators);
            Node::Choice(branches.into_iter().map(end).collect())
        }
        other => {
            nodes.extend(other);
            Node::mark(member, When::AtEnd)
        }
    };
    nodes.push(last);
    nodes
}
