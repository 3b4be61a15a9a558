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

pub use forks::{Automaton, Fork};
pub use trie::{NodeId, Trie};

use crate::automaton::Budget;
use crate::charset::CharSet;
use crate::ir::{Anchor, Ir, MemberId, Polarity};
use crate::syntax::Config;
use branches::{Branch, Start};
use forks::{Budgeting, Remainder};

/// A directory that a walk starts from, because some members name it with `/`, `./` or `../`.
#[derive(Clone, Debug)]
pub struct Origin {
    pub anchor: Anchor,
    /// As the members spell it, with `/` for the separator. Empty for the walk's own base.
    pub spelling: String,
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
    pub origins: Vec<Origin>,
    /// Whether some member, such as `<../>x`, has more origins than are listed.
    pub has_unlisted_origins: bool,
    pub polarities: Vec<Polarity>,
    pub separators: CharSet,
}

impl Machine {
    pub fn of_one(ir: &Ir, config: &Config) -> Self {
        Self::new([(ir, Polarity::Include)].into_iter(), config, Budget::embedded)
    }

    pub fn new(
        members: impl Iterator<Item = (impl Borrow<Ir>, Polarity)>,
        config: &Config,
        budget: Budgeting,
    ) -> Self {
        let separators = config.separator_set();
        let mut builder = Builder::default();
        let mut polarities = Vec::new();
        for (member, (ir, polarity)) in (0..).map(MemberId).zip(members) {
            let ir = ir.borrow();
            polarities.push(polarity);
            for branch in branches::branches(ir, member, &separators, builder.trie.room()) {
                builder.add(branch, member, ir.anchor);
            }
        }
        let Builder { trie, roots, origins, has_unlisted_origins, remainders } = builder;
        let forks = |(node, rest)| (node, forks::forks(rest, &separators, budget));
        let forks = remainders.into_iter().map(forks).collect();
        let origins = origins.into_values().collect();
        Self { trie, roots, forks, origins, has_unlisted_origins, polarities, separators }
    }

    pub fn forks_at(&self, node: NodeId) -> &[Fork] {
        self.forks.get(&node).map_or(&[], Vec::as_slice)
    }
}

#[derive(Default)]
struct Builder {
    trie: Trie,
    roots: [Option<NodeId>; Root::COUNT],
    origins: BTreeMap<(Anchor, String), Origin>,
    has_unlisted_origins: bool,
    remainders: BTreeMap<NodeId, Vec<Remainder>>,
}

impl Builder {
    fn add(&mut self, branch: Branch, member: MemberId, anchor: Anchor) {
        let Branch { root, start, origin, literal, rest } = branch;
        self.has_unlisted_origins |= start == Start::Unresolved;
        let root = *self.roots[root as usize].get_or_insert_with(|| self.trie.add_root());
        // Dots and separators have no variants to conflict over, so the trie takes them all.
        let (origin_node, _) = self.trie.insert(root, &origin.nodes);
        if !origin.spelling.is_empty() || origin.matches_itself {
            let (key, spelling) = ((anchor, origin.spelling.clone()), origin.spelling);
            let entry = self.origins.entry(key);
            let entry = entry.or_insert(Origin { anchor, spelling, node: None, itself: None });
            if origin.continues {
                entry.node = Some(origin_node);
            }
            if origin.matches_itself {
                entry.itself = Some(member);
            }
        }

        let (node, taken) = self.trie.insert(origin_node, &literal);
        let remainder = [&literal[taken..], &rest].concat();
        if !remainder.is_empty() {
            self.remainders.entry(node).or_default().push((remainder, member));
        }
    }
}
