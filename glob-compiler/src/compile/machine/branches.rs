//! Cuts a member into the literals that go into the trie, and the remainders that follow them.
//!
//! A group would end the literal early, so the first groups are multiplied out. `{src,lib}/*.rs`
//! has two branches, with the literals `src/` and `lib/`, and each has the remainder `*.rs`.

use glob_layout::machine::TrieRoot;

use super::marks::{self, can_be_left_out};
use super::start_directory;
use super::trie::TrieSize;
use crate::charset::CharSet;
use crate::ir::{self, Anchor, Ir, MemberId, Naming, Node, WrittenAs};
use crate::platform::Platform;

/// The most branches that a member's leading groups are multiplied out to.
const MAX_BRANCHES: usize = 64;

/// The most nodes that those branches may hold together.
const MAX_NODES: usize = 8_192;

/// A member may grow to this many times its size so that its start directories can be listed.
const START_DIRECTORY_GROWTH: usize = 16;

/// The most separators in a member that is tried at each component.
const MAX_FLOATING_SEPARATORS: u64 = 4;

/// One way through a member's leading groups.
pub struct Branch {
    pub root: TrieRoot,
    pub start: BranchStart,
    /// The [`spelling`](start_directory::spelling) of the start directory, if the branch names one.
    pub spelling: String,
    /// Whether the branch matches the directory that it starts in.
    pub matches_start: bool,
    /// What the branch matches from its root, with the marks.
    pub nodes: Vec<Node>,
    /// How many of the first `nodes` name the start directory.
    pub path_end: usize,
    /// How many of the first `nodes` go into the trie. This is at least `path_end`.
    pub literal_end: usize,
}

impl Branch {
    /// Whether a walk for this branch starts in a directory that the branch names.
    pub fn has_start_directory(&self) -> bool {
        !self.spelling.is_empty() || self.start == BranchStart::Unlisted
    }
}

pub fn branches(
    ir: &Ir,
    member: MemberId,
    separators: &CharSet,
    target: Platform,
    trie_size: TrieSize,
) -> Vec<Branch> {
    let nodes = ir::without_captures(&ir.nodes);
    let written = literal_length(&nodes);
    // The separator of a final `/**` also closes a name of the literal prefix.
    let named = if nodes.get(written).is_some_and(is_final_tree) { written + 1 } else { written };
    let branch = |(nodes, start): (Vec<Node>, BranchStart)| {
        let spelling = match start {
            BranchStart::ExposedSeparator => String::new(),
            _ => start_directory::spelling(&nodes, written, target),
        };
        let path_length = spelling.chars().count();
        let matches_start = nodes[path_length..].iter().all(can_be_left_out);
        let marked = ir::simplify(&match ir.naming {
            Naming::LiteralPrefix => marks::for_walks(nodes, member, named),
            Naming::EverySymlink => marks::for_symlinks(marks::for_walks(nodes, member, 0), member),
        });
        let (root, from_root) = match ir.anchor {
            Anchor::Home => (TrieRoot::Home, marked),
            Anchor::Start => choose_root(marked, separators),
        };
        let nodes = marks::end_with_match(from_root, member, separators);

        // The start path now has marks between its characters.
        let mut unmarked = (0..nodes.len()).filter(|&at| !matches!(nodes[at], Node::Mark(_)));
        let path_end = unmarked.by_ref().take(path_length).last().map_or(0, |at| at + 1);
        // A separator that comes first only because a group was empty must not send a walk to `/`.
        // Walks follow the trie, so such a separator stays out of it.
        let is_exposed =
            path_end == 0 && unmarked.next().is_some_and(|at| nodes[at].is_separator());
        let literal_end = if is_exposed { 0 } else { literal_length(&nodes) };
        Branch { root, start, spelling, matches_start, nodes, path_end, literal_end }
    };
    multiply_out(nodes, target, trie_size).into_iter().map(branch).collect()
}

/// What multiplying out has left at the start of a branch.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BranchStart {
    /// Text that means what it says: if it names a start directory, a walk starts there.
    Ordinary,
    /// A separator that is not a root, as in the branch `/b` of `{,a}/b`.
    ExposedSeparator,
    /// Groups that name more start directories than can be listed, as in `<../>x`.
    Unlisted,
}

/// Whether `node` is a final `/**`, with hidden names or without.
fn is_final_tree(node: &Node) -> bool {
    if let Node::Choice(branches) = node
        && let [nothing, below] = &branches[..]
        && let ([], [_, Node::VisibleDirectories(_), _]) = (&nothing[..], &below[..])
    {
        return true;
    }
    node.below().is_some()
}

/// How many of the first nodes the trie can hold.
fn literal_length(nodes: &[Node]) -> usize {
    let is_literal = |node: &&Node| {
        node.is_separator() || matches!(node, Node::One(_, WrittenAs::Literal(_)) | Node::Mark(_))
    };
    nodes.iter().take_while(is_literal).count()
}

/// Replaces each group that ends a literal prefix with its branches, so that the literal goes on.
///
/// That is usually just for speed, and has a small budget. A group that can be part of a start
/// directory has a larger budget, because a walk needs to know where it starts.
fn multiply_out(
    nodes: Vec<Node>,
    target: Platform,
    trie_size: TrieSize,
) -> Vec<(Vec<Node>, BranchStart)> {
    let mut total = ir::size(&nodes);
    let (max_branches, spare_nodes) = match trie_size {
        TrieSize::Normal => (MAX_BRANCHES, MAX_NODES),
        TrieSize::Huge => (2, 256),
    };
    let max_nodes_for_starts = spare_nodes + START_DIRECTORY_GROWTH * total;
    let mut done = Vec::new();
    let mut pending = vec![nodes];
    while let Some(nodes) = pending.pop() {
        if matches!(nodes.first(), Some(Node::One(_, WrittenAs::Separator))) {
            done.push((nodes, BranchStart::ExposedSeparator));
            continue;
        }
        // The literal after a first `**/` goes into the trie too, under another root.
        let skip = if matches!(nodes.first(), Some(Node::Directories(_))) { 1 } else { 0 };
        let at = skip + literal_length(&nodes[skip..]);
        let names_a_start = start_directory::can_extend_into_group(&nodes, at, target);
        let options = nodes.get(at).and_then(if names_a_start {
            start_directory::unroll_once
        } else {
            Node::branches
        });
        let Some(options) = options else {
            done.push((nodes, BranchStart::Ordinary));
            continue;
        };

        let (before, after) = (&nodes[..at], &nodes[at + 1..]);
        let around = at + ir::size(after);
        let added: usize = options.iter().map(|option| around + ir::size(option)).sum();
        let grown = total - ir::size(&nodes) + added;
        let count = done.len() + pending.len() + options.len();
        if names_a_start && grown > max_nodes_for_starts {
            done.push((nodes, BranchStart::Unlisted));
        } else if !names_a_start && (count > max_branches || grown > MAX_NODES) {
            done.push((nodes, BranchStart::Ordinary));
        } else {
            total = grown;
            pending.extend(options.iter().map(|option| [before, option, after].concat()));
        }
    }
    done
}

/// Chooses the root that skips the most of a path. Returns it with the nodes that are left to match
/// from there.
fn choose_root(mut nodes: Vec<Node>, separators: &CharSet) -> (TrieRoot, Vec<Node>) {
    let root = match &nodes[..] {
        [Node::Directories(set), rest @ ..] if set == separators => floating_root(rest, separators),
        [Node::Anything, Node::One(dot, WrittenAs::Literal('.')), rest @ ..]
            if ir::max_separators(rest, dot) == Some(0) =>
        {
            Some(TrieRoot::Extension)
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
        None => (TrieRoot::Start, nodes),
    }
}

/// The root for `nodes` that can start at any component. `None` if they may span too many
/// components.
fn floating_root(nodes: &[Node], separators: &CharSet) -> Option<TrieRoot> {
    let written = nodes.iter().filter(|node| node.is_separator()).count() as u64;
    match ir::max_separators(nodes, separators).filter(|&max| max == written) {
        Some(0) => Some(TrieRoot::LastComponent),
        Some(1) => Some(TrieRoot::SecondLastComponent),
        Some(2) => Some(TrieRoot::ThirdLastComponent),
        _ => {
            // Whatever a final `**` matches is never read.
            let read = nodes.strip_suffix(&[Node::Anything]).unwrap_or(nodes);
            let spanned = ir::max_separators(read, separators)?;
            (spanned <= MAX_FLOATING_SEPARATORS).then_some(TrieRoot::EachComponent)
        }
    }
}
