//! The automaton of a whole set, or of one glob: what sets match with and what walks carry.
//!
//! One DFA for a real set is far too large, so the machine has two levels. The literal start of
//! each member goes into a trie, where members cost their length and no more. What is left of them
//! becomes small DFAs that hang from the node where the literal ended. A path runs down the trie
//! once, and through only the DFAs that it passes.
//!
//! Members that start with `**/` have no literal start, so the trie has further roots, which are
//! entered further on in the path. See [`Root`].

mod branches;
mod double_array;
mod encode;
mod forks;
mod lead;
mod marks;
mod reach;
mod trie;

use std::borrow::Borrow;
use std::collections::BTreeMap;

use glob_layout::machine::Root;
use glob_layout::walk::Case;

pub use forks::{Automaton, Fork};
pub use trie::{NodeId, Trie};

use crate::automaton::Budget;
use crate::charset::CharSet;
use crate::ir::{Anchor, Ir, MemberId, Node, Polarity, Report, When};
use crate::lower;
use crate::syntax::Config;
use branches::{Branch, Start};
use forks::{Budgeting, Remainder};
use lead::Lead;

/// A directory that a walk starts from, because some members name it in their lead.
#[derive(Clone, Debug)]
pub struct Origin {
    pub anchor: Anchor,
    /// As the members spell it, with `/` for the separator. Empty for the walk's own base.
    pub spelling: String,
    pub case: Case,
    /// Where the trie is once it has read the spelling, if any member goes on from there.
    pub node: Option<NodeId>,
    /// The last member that matches the directory itself.
    pub itself: Option<MemberId>,
}

#[derive(Debug)]
pub struct Machine {
    pub trie: Trie,
    /// By [`Root`].
    pub roots: [Option<NodeId>; Root::COUNT],
    pub forks: BTreeMap<NodeId, Vec<Fork>>,
    /// Empty if every member starts in the base, and none matches the base itself.
    pub origins: Vec<Origin>,
    /// Whether some member, such as `<../>x`, has more origins than are listed.
    pub has_unlisted_origins: bool,
    pub polarities: Vec<Polarity>,
    pub separators: CharSet,
}

impl Machine {
    pub fn of_one(ir: &Ir, config: &Config) -> Self {
        Self::new([("", ir, Polarity::Include)].into_iter(), config, Budget::embedded)
    }

    /// Each member is a plain start, which may be empty, and the IR of the rest.
    pub fn new<'a>(
        members: impl Iterator<Item = (&'a str, impl Borrow<Ir>, Polarity)>,
        config: &Config,
        budget: Budgeting,
    ) -> Self {
        let separators = config.separator_set();
        let mut builder = Builder::default();
        let (mut polarities, mut starts_in_base) = (Vec::new(), false);
        for (member, (plain, ir, polarity)) in (0..).map(MemberId).zip(members) {
            polarities.push(polarity);
            let (ir, room) = (ir.borrow(), builder.trie.room());
            let cut = |ir: &Ir| branches::branches(ir, member, &separators, config.target, room);
            let mut branches = cut(ir);
            // A lead starts where the member does, so it takes in the plain start.
            let has_lead = branches.iter().any(Branch::has_lead);
            let start = if has_lead { None } else { builder.add_plain(plain, member, config) };
            if start.is_none() && !plain.is_empty() {
                let nodes = plain.chars().map(|character| lower::plain(character, config));
                branches =
                    cut(&Ir { nodes: nodes.chain(ir.nodes.iter().cloned()).collect(), ..*ir });
            }
            for branch in branches {
                starts_in_base |= polarity == Polarity::Include && !branch.has_lead();
                builder.add(branch, start, member, ir.anchor);
            }
        }
        if starts_in_base && !builder.origins.is_empty() {
            builder.origin(&Lead::default(), Anchor::Start, None);
        }
        let Builder { mut trie, roots, origins, has_unlisted_origins, remainders, .. } = builder;
        remainders.keys().for_each(|node| trie.nodes[node.index()].has_forks = true);
        let mut known = forks::Known::new();
        let forks = |(node, rest)| (node, forks::forks(rest, &separators, budget, &mut known));
        let forks = remainders.into_iter().map(forks).collect();
        let origins = origins.into_values().collect();
        Self { trie, roots, forks, origins, has_unlisted_origins, polarities, separators }
    }

    pub fn forks_at(&self, node: NodeId) -> &[Fork] {
        if self.trie.nodes[node.index()].has_forks { &self.forks[&node] } else { &[] }
    }
}

#[derive(Default)]
struct Builder {
    trie: Trie,
    roots: [Option<NodeId>; Root::COUNT],
    origins: BTreeMap<(Anchor, String, Case, Option<NodeId>), Origin>,
    has_unlisted_origins: bool,
    remainders: BTreeMap<NodeId, Vec<Remainder>>,
    /// What each character of a plain start matches, once it has been met.
    variants: Vec<Vec<char>>,
}

impl Builder {
    fn root(&mut self, root: Root) -> NodeId {
        *self.roots[root as usize].get_or_insert_with(|| self.trie.add_root())
    }

    /// The node that `plain` leads to, unless it is empty or the trie can't take all of it.
    fn add_plain(&mut self, plain: &str, member: MemberId, config: &Config) -> Option<NodeId> {
        let mut at = (!plain.is_empty()).then(|| self.root(Root::Start))?;
        self.variants.resize(128, Vec::new());
        for byte in plain.bytes() {
            let variants = &mut self.variants[usize::from(byte)];
            if variants.is_empty()
                && let Node::One(set, _) = lower::plain(byte.into(), config)
            {
                variants.extend(set.characters());
            }
            at = self.trie.child(at, variants)?;
            if config.is_separator(byte.into()) {
                self.trie.report(at, Report::new(member.0, When::Named));
            }
        }
        Some(at)
    }

    /// `after_plain` is where the member's plain start has led, if it has one.
    fn add(
        &mut self,
        branch: Branch,
        after_plain: Option<NodeId>,
        member: MemberId,
        anchor: Anchor,
    ) {
        let Branch { root, start, origin, literal, rest } = branch;
        self.has_unlisted_origins |= start == Start::Unresolved;
        let root = after_plain.unwrap_or_else(|| self.root(root));
        let (mut node, taken) = self.trie.insert(root, &origin.nodes);
        if taken < origin.nodes.len() {
            // A sibling differs in whether it ignores case. A walk needs a node, so it gets a copy.
            self.hang(node, [&origin.nodes[taken..], &literal, &rest].concat(), member);
            node = self.trie.add_root();
        }
        if !origin.spelling.is_empty() || origin.matches_itself {
            let entry = self.origin(&origin, anchor, origin.continues.then_some(node));
            entry.itself = entry.itself.max(origin.matches_itself.then_some(member));
        }
        let (node, taken) = self.trie.insert(node, &literal);
        self.hang(node, [&literal[taken..], &rest].concat(), member);
    }

    fn origin(&mut self, lead: &Lead, anchor: Anchor, node: Option<NodeId>) -> &mut Origin {
        let (spelling, case) = (lead.spelling.clone(), lead.case);
        let entry = self.origins.entry((anchor, spelling.clone(), case, node));
        entry.or_insert(Origin { anchor, spelling, case, node, itself: None })
    }

    fn hang(&mut self, node: NodeId, remainder: Vec<Node>, member: MemberId) {
        if !remainder.is_empty() {
            self.remainders.entry(node).or_default().push((remainder, member));
        }
    }
}
