//! The rules of one file, as a tree of names. Rules that start alike share their nodes.

use glob_compiler::ignore_file::{self, Component, Line, Subject};
use glob_compiler::internal::Polarity;
use glob_layout::walk::Case;

use super::hash::Map;
use super::name::NamePattern;
use super::table::Table;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(u32);

/// Later rules have greater ones, and outrank those before.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct RuleId(u32);

pub struct Rules {
    pub content: Box<[u8]>,
    pub case: Case,
    lines: Vec<(Line, Polarity)>,
    nodes: Vec<Node>,
}

/// A place in some rules, at the start of a name.
struct Node {
    /// The names that rules end with here.
    endings: Table<(RuleId, Subject)>,
    /// The names that rules go on from.
    ways: Table<NodeId>,
    /// Where a `**/` leads from here. That node also holds in every directory below.
    at_any_depth: Option<NodeId>,
    stays: bool,
}

/// A [`Node`] whose tables are still growing.
#[derive(Default)]
struct Draft {
    endings: Vec<(NamePattern, (RuleId, Subject))>,
    ways: Vec<(NamePattern, NodeId)>,
    at_any_depth: Option<NodeId>,
    stays: bool,
}

impl Rules {
    const ROOT: NodeId = NodeId(0);

    pub fn new(content: Box<[u8]>, case: Case) -> Self {
        let (mut lines, mut drafts, mut known) =
            (Vec::new(), vec![Draft::default()], Map::default());
        for rule in ignore_file::rules(&content, case) {
            let (mut at, last) = (Self::ROOT, rule.components.len() - 1);
            for (index, component) in rule.components.iter().enumerate() {
                let (new, draft) = (NodeId(drafts.len() as u32), &mut drafts[at.0 as usize]);
                at = match component {
                    Component::Directories if draft.stays => at,
                    Component::Directories => *draft.at_any_depth.get_or_insert(new),
                    Component::Name(pieces) if index == last => {
                        let ending = (RuleId(lines.len() as u32), rule.subject);
                        draft.endings.push((NamePattern::new(pieces), ending));
                        at
                    }
                    Component::Name(pieces) => *known
                        .entry((at, NamePattern::new(pieces)))
                        .or_insert_with_key(|(_, name)| {
                            draft.ways.push((name.clone(), new));
                            new
                        }),
                };
                if at == new {
                    let stays = matches!(component, Component::Directories);
                    drafts.push(Draft { stays, ..Draft::default() });
                }
            }
            lines.push((rule.line, rule.polarity));
        }
        let node = |Draft { endings, ways, at_any_depth, stays }| Node {
            endings: Table::new(endings),
            ways: Table::new(ways),
            at_any_depth,
            stays,
        };
        Self { content, case, lines, nodes: drafts.into_iter().map(node).collect() }
    }

    pub fn line(&self, rule: RuleId) -> &(Line, Polarity) {
        &self.lines[rule.0 as usize]
    }

    /// The nodes for the file's own directory.
    pub fn start(&self, mut each: impl FnMut(NodeId)) {
        self.arrive(Self::ROOT, &mut each);
    }

    /// The nodes that `node` leads to, inside its directory `name`. Names are as [`folded`] gives them.
    #[inline]
    pub fn step(&self, node: NodeId, name: &[u8], mut each: impl FnMut(NodeId)) {
        let own = &self.nodes[node.0 as usize];
        if own.stays {
            each(node);
        }
        own.ways.matches(name, |&next| self.arrive(next, &mut each));
    }

    /// Leaves out those that can match nothing themselves.
    fn arrive(&self, node: NodeId, each: &mut impl FnMut(NodeId)) {
        let own = &self.nodes[node.0 as usize];
        if !(own.endings.is_empty() && own.ways.is_empty()) {
            each(node);
        }
        own.at_any_depth.into_iter().for_each(each);
    }

    /// The last rule that ends at `node` with `name`. `kind` is `Directories` if the entry is one.
    #[inline]
    pub fn last_match(&self, node: NodeId, name: &[u8], kind: Subject) -> Option<RuleId> {
        let mut last = None;
        self.nodes[node.0 as usize].endings.matches(name, |&(rule, subject)| {
            last = last.max((subject == Subject::Anything || subject == kind).then_some(rule));
        });
        last
    }
}

/// Calls `action` with `name` in the form that rules for this case take.
#[inline(always)]
pub fn folded<T>(name: &[u8], case: Case, action: impl FnOnce(&[u8]) -> T) -> T {
    if case == Case::Sensitive || !name.iter().any(u8::is_ascii_uppercase) {
        return action(name);
    }
    match [0; 256].get_mut(..name.len()) {
        Some(copy) => {
            copy.iter_mut().zip(name).for_each(|(copy, byte)| *copy = byte.to_ascii_lowercase());
            action(copy)
        }
        None => action(&name.to_ascii_lowercase()),
    }
}
