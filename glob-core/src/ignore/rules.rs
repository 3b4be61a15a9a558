//! The rules of one ignore file, as a tree with one level for each name of a path.
//!
//! A rule is a list of name patterns. All but the last lead from a node to one of its children, and
//! the last is stored in the node as an *ending*. Rules that start alike share their nodes. A rule
//! with no `/` before its end applies at any depth, so it starts with an implied `**/`.
//!
//! ```text
//! 1  /target/             root         endings: target (rule 1, directories only)
//! 2  *.o                  |- **/       endings: *.o (rule 2)
//! 3  docs/*.html          `- docs/     endings: *.html (rule 3), index.html (rule 4)
//! 4  !docs/index.html
//! ```
//!
//! The tree is run like an NFA whose input is names, so several nodes can be active at once. In the
//! file's own directory, they are the root and `**/`. A step into `docs` makes them `**/`, which
//! loops to itself, and `docs/`. There the name `index.html` matches the endings of rules 3 and 4.
//! The later rule wins, so the file is kept.

use glob_compiler::ignore_file::{self, AppliesTo, Component, InvalidLines, Line, Rule, Syntax};
use glob_compiler::internal::{Overrides, Polarity};
use glob_layout::walk::Case;

use super::hash::Map;
use super::name::NamePattern;
use super::table::Table;
use crate::FileType;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(u32);

/// A later rule has a greater id, and outranks the rules before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct RuleId(u32);

pub struct Rules {
    pub content: Box<[u8]>,
    pub case: Case,
    pub invalid_lines: Option<InvalidLines>,
    /// Indexed by [`RuleId`].
    lines: Vec<(Line, Polarity)>,
    nodes: Vec<Node>,
}

#[derive(Default)]
struct Node {
    /// The last name of each rule that ends here.
    endings: Table<(RuleId, AppliesTo)>,
    /// The directory names that lead to other nodes.
    children: Table<NodeId>,
    /// The node for a `**/` that follows. It is active whenever this node is reached.
    globstar_child: Option<NodeId>,
    /// Whether this node stands for a `**/`, and so stays active in every directory below.
    is_globstar: bool,
}

struct Builder {
    lines: Vec<(Line, Polarity)>,
    nodes: Vec<Node>,
    /// Finds a child by its parent and its pattern.
    child_ids: Map<(NodeId, NamePattern), NodeId>,
}

impl Builder {
    fn new() -> Self {
        Self { lines: Vec::new(), nodes: vec![Node::default()], child_ids: Map::default() }
    }

    fn add(&mut self, rule: &Rule) {
        let mut current = Rules::ROOT;
        for (index, component) in rule.components.iter().enumerate() {
            let new_id = NodeId(self.nodes.len() as u32);
            let node = &mut self.nodes[current.0 as usize];
            match component {
                // `**/**/` means the same as `**/`.
                Component::Directories if node.is_globstar => {}
                Component::Directories => current = *node.globstar_child.get_or_insert(new_id),
                Component::Name(pieces) if index + 1 == rule.components.len() => {
                    let ending = (RuleId(self.lines.len() as u32), rule.applies_to);
                    node.endings.push(NamePattern::new(pieces), ending);
                }
                Component::Name(pieces) => {
                    let entry = self.child_ids.entry((current, NamePattern::new(pieces)));
                    current = *entry.or_insert_with_key(|(_, pattern)| {
                        node.children.push(pattern.clone(), new_id);
                        new_id
                    });
                }
            }
            if current == new_id {
                let is_globstar = matches!(component, Component::Directories);
                self.nodes.push(Node { is_globstar, ..Node::default() });
            }
        }
        self.lines.push((rule.line.clone(), rule.polarity));
    }

    fn finish(self, content: &[u8], case: Case) -> Rules {
        let Self { lines, mut nodes, .. } = self;
        for node in &mut nodes {
            node.endings.finish();
            node.children.finish();
        }
        Rules { content: content.into(), case, invalid_lines: None, lines, nodes }
    }
}

impl Rules {
    const ROOT: NodeId = NodeId(0);

    pub fn parse(content: &[u8], syntax: Syntax, case: Case) -> Self {
        let mut builder = Builder::new();
        let invalid_lines =
            ignore_file::lower(content, syntax, case, &mut |rule| builder.add(&rule));
        Self { invalid_lines, ..builder.finish(content, case) }
    }

    pub fn of_overrides(overrides: &Overrides) -> Self {
        let mut builder = Builder::new();
        overrides.rules.iter().for_each(|rule| builder.add(rule));
        builder.finish(overrides.text.as_bytes(), Case::Sensitive)
    }

    pub fn line(&self, rule: RuleId) -> &Line {
        &self.lines[rule.0 as usize].0
    }

    /// Whether the rule keeps what it matches.
    pub fn is_negated(&self, rule: RuleId) -> bool {
        self.lines[rule.0 as usize].1 == Polarity::Exclude
    }

    /// Calls `visit` with the nodes that are active in the file's own directory.
    pub fn start(&self, mut visit: impl FnMut(NodeId)) {
        self.activate(Self::ROOT, &mut visit);
    }

    /// Calls `visit` with the nodes that the node `id` makes active in the subdirectory `name`.
    #[inline]
    pub fn step(&self, id: NodeId, name: &[u8], visit: &mut dyn FnMut(NodeId)) {
        let node = &self.nodes[id.0 as usize];
        if node.is_globstar {
            visit(id);
        }
        with_folded_case(name, self.case, |name| {
            node.children.matches(name, |&child| self.activate(child, visit));
        });
    }

    /// Visits a node, unless it has no pattern to match, and then the `**/` that follows it.
    fn activate(&self, id: NodeId, visit: &mut dyn FnMut(NodeId)) {
        let node = &self.nodes[id.0 as usize];
        if !(node.endings.is_empty() && node.children.is_empty()) {
            visit(id);
        }
        if let Some(globstar) = node.globstar_child {
            visit(globstar);
        }
    }

    /// The last rule that ends at the node `id` and matches the entry.
    #[inline]
    pub fn last_match(&self, id: NodeId, name: &[u8], file_type: FileType) -> Option<RuleId> {
        let mut last = None;
        with_folded_case(name, self.case, |name| {
            self.nodes[id.0 as usize].endings.matches(name, |&(rule, applies_to)| {
                let applies = applies_to == AppliesTo::Anything || file_type.is_dir();
                last = last.max(applies.then_some(rule));
            });
        });
        last
    }
}

/// Calls `action` with `name`, in ASCII lower case if case is ignored, as the patterns then are.
#[inline(always)]
fn with_folded_case<T>(name: &[u8], case: Case, action: impl FnOnce(&[u8]) -> T) -> T {
    const LONGEST_USUAL_NAME: usize = 256;
    // With just one call of `action`, the compiler inlines it.
    let (mut on_stack, on_heap);
    let folded = if case == Case::Sensitive || !name.iter().any(u8::is_ascii_uppercase) {
        name
    } else if name.len() <= LONGEST_USUAL_NAME {
        on_stack = [0; LONGEST_USUAL_NAME];
        for (folded, byte) in on_stack.iter_mut().zip(name) {
            *folded = byte.to_ascii_lowercase();
        }
        &on_stack[..name.len()]
    } else {
        on_heap = name.to_ascii_lowercase();
        &on_heap[..]
    };
    action(folded)
}
