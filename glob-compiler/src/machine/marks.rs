//! Puts into a member's nodes the reports that its automaton is to make.

use glob_layout::walk::LINK;

use crate::charset::CharSet;
use crate::ir::{Greed, MemberId, Node, When, Written};

/// Whether `node` can stand for no component at all. An empty `*` is still a component.
pub fn can_be_left_out(node: &Node) -> bool {
    match node {
        Node::Anything => true,
        _ => can_follow_a_closing_separator(node),
    }
}

fn can_follow_a_closing_separator(node: &Node) -> bool {
    let all = |nodes: &Vec<Node>| nodes.iter().all(can_follow_a_closing_separator);
    match node {
        Node::Directories(_) | Node::VisibleDirectories(_) | Node::Mark(_) => true,
        Node::Choice(branches) => branches.iter().any(all),
        Node::Repeat(body, bounds) => bounds.min == 0 || all(body),
        Node::Capture(_, body) => all(body),
        Node::One(..) | Node::Run(..) | Node::Anything | Node::Not(_) | Node::Row(_) => false,
    }
}

/// Marks the separators that a branch can end with, and those among the first `named` nodes, which close the
/// names of the literal prefix.
pub fn for_walks(mut nodes: Vec<Node>, member: MemberId, named: usize) -> Vec<Node> {
    let count = nodes.iter().take(named).filter(|node| node.is_separator()).count();
    mark_closing_separators(&mut nodes, member);
    let mut marked = Vec::with_capacity(nodes.len() + count);
    let mut seen = 0;
    for node in nodes {
        let closes_a_name = seen < count && node.is_separator();
        marked.push(node);
        if closes_a_name {
            marked.push(Node::mark(member, When::Named));
            seen += 1;
        }
    }
    marked
}

/// Marks each separator that can be a link's.
pub fn name_links(nodes: Vec<Node>, member: MemberId) -> Vec<Node> {
    let each = |node: Node| {
        let is_link =
            node.is_separator() && matches!(&node, Node::One(set, _) if set.contains(LINK.into()));
        let node = match node {
            Node::Choice(branches) => {
                Node::Choice(branches.into_iter().map(|own| name_links(own, member)).collect())
            }
            _ => node,
        };
        [node].into_iter().chain(is_link.then(|| Node::mark(member, When::Named)))
    };
    nodes.into_iter().flat_map(each).collect()
}

fn mark_closing_separators(nodes: &mut Vec<Node>, member: MemberId) {
    let mark = Node::mark(member, When::AsDirectory);
    let needed = nodes.iter().rposition(|node| !can_follow_a_closing_separator(node));
    for mut node in nodes.split_off(needed.unwrap_or(0)) {
        match &mut node {
            Node::One(_, Written::Separator | Written::Root) => nodes.push(mark.clone()),
            Node::Directories(separators) => {
                let separator = Node::One(separators.clone(), Written::Separator);
                node = Node::Choice(vec![vec![], vec![Node::Anything, mark.clone(), separator]]);
            }
            Node::VisibleDirectories(separators) => {
                let [name, separator] = Node::visible_directory(separators);
                node = Node::Choice(vec![vec![], vec![node, name, mark.clone(), separator]]);
            }
            Node::Choice(branches) => {
                branches.iter_mut().for_each(|branch| mark_closing_separators(branch, member));
            }
            Node::Repeat(body, bounds) => {
                let mut last = body.clone();
                mark_closing_separators(&mut last, member);
                // Only from the last required copy on may the match end.
                if bounds.min > 1
                    && last != *body
                    && !body.iter().all(can_follow_a_closing_separator)
                {
                    let early = bounds.min - 1;
                    let required = crate::ir::Bounds { min: early, max: Some(early) };
                    nodes.push(Node::Repeat(body.clone(), required));
                    (bounds.min, bounds.max) = (1, bounds.max.map(|max| max - early));
                }
                *body = last;
            }
            _ => {}
        }
        nodes.push(node);
    }
}

/// Ends `nodes` with the report that the member matches, in place of a last wildcard if it can.
pub fn seal(mut nodes: Vec<Node>, member: MemberId, separators: &CharSet) -> Vec<Node> {
    let last = match nodes.pop() {
        Some(Node::Anything) => Node::mark(member, When::Always),
        Some(Node::Run(set, Greed::Longest)) if set == separators.complement() => {
            Node::mark(member, When::InLastName)
        }
        Some(Node::Choice(branches)) => {
            Node::Choice(branches.into_iter().map(|b| seal(b, member, separators)).collect())
        }
        other => {
            nodes.extend(other);
            Node::mark(member, When::AtEnd)
        }
    };
    nodes.push(last);
    nodes
}
