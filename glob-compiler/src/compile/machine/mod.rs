//! Builds the *machine*: the automaton of a whole set, or of one glob. Walks step through it a name
//! at a time, and every quicker test falls back to it. Some sets also match with it alone, such as
//! long lists of paths.
//!
//! # The idea
//!
//! One DFA for a real set would be far too large, so the machine has two levels. The literal prefix
//! of each member goes into a trie, where a member costs no more than its length. The rest of the
//! member, its *remainder*, goes into a small DFA, a *sub-automaton*, that starts at the node where
//! the literal ended. A path runs down the trie once, and through only the sub-automata that it
//! passes. So in a set of 6,000, a path meets only the few members that start as it does.
//!
//! A member that starts with `**/` has no literal prefix. For those members the trie has further
//! roots, which a path enters further on, such as at its last dot. See [`TrieRoot`].
//!
//! Nodes and states *report* the members that match there, each with a condition on the rest of
//! the path. See [`When`].
//!
//! # An example
//!
//! ```text
//! 0  src/*.rs       Start ─┬─ src/ ─┬─ (a DFA for `*.rs`, which reports 0 at the end)
//! 1  src/gen/**            │        └─ gen (1 at the end) ── / (1 always)
//! 2  README.md             └─ README.md (2 at the end)
//! 3  **/*.tmp       Extension ── .tmp (3 at the end)
//! ```
//!
//! The path `src/gen/a.tmp` reaches the node after `src/`. It skips the DFA there, because that
//! can't match a separator and one is still to come. It goes on through `gen/`, where member 1 is
//! reported, and then leaves the trie. It also enters the root `Extension` at its last dot, and
//! member 3 is reported at its end.
//!
//! # The steps
//!
//! 1. [`branches`](mod@branches) multiplies out a member's first groups, and cuts each branch into
//!    a literal and a remainder. [`start_directory`] finds where a walk for the branch starts, and
//!    [`marks`] puts in the reports.
//! 2. [`trie`] takes the literals.
//! 3. [`sub_automata`] compiles the remainders at each node.
//! 4. [`encode`] writes the tables that the runtime reads, with [`double_array`] for the trie and
//!    [`reach`] for what walks prune by.

mod branches;
mod double_array;
mod encode;
mod marks;
mod reach;
mod start_directory;
mod sub_automata;
mod trie;

use std::borrow::Borrow;

use branches::{Branch, BranchStart};
use glob_layout::machine::TrieRoot;
use glob_layout::walk::Case;
pub use sub_automata::{Automaton, SubAutomaton};
use sub_automata::{BudgetFn, DfaCache, Remainder};
pub use trie::{NodeId, Trie, TrieNode};

use crate::automaton::Budget;
use crate::charset::CharSet;
use crate::ir::{Anchor, Ir, MemberId, Node, Polarity, Report, When};
use crate::parse::Config;
use crate::{lower, sort};

/// A directory that a walk starts from, because some members name it. See [`start_directory`].
#[derive(Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct StartDirectory {
    pub anchor: Anchor,
    /// The path as the members spell it, with `/` for the separator. Empty for the walk's own base.
    pub spelling: String,
    pub case: Case,
    /// The node that the spelling leads to in the trie, if any member goes on from there.
    pub node: Option<NodeId>,
    /// The last member that matches the directory itself.
    pub itself: Option<MemberId>,
}

#[derive(Debug)]
pub struct Machine {
    pub trie: Trie,
    /// The node of each [`TrieRoot`] that is in use.
    pub roots: [Option<NodeId>; TrieRoot::COUNT],
    /// The sub-automata of all nodes, in the order of the nodes.
    pub sub_automata: Vec<SubAutomaton>,
    /// Empty if every member starts in the base, and none matches the base itself.
    pub starts: Vec<StartDirectory>,
    /// Whether some member, such as `<../>x`, has more start directories than are listed.
    pub has_unlisted_starts: bool,
    pub polarities: Vec<Polarity>,
    pub separators: CharSet,
}

impl Machine {
    pub fn of_one(ir: &Ir, config: &Config) -> Self {
        Self::new([("", ir, Polarity::Include)].into_iter(), config, Budget::embedded)
    }

    /// Each member is given as its leading text, which may be empty, the IR of the rest, and its
    /// polarity. The leading text is plain ASCII names, and goes into the trie without being parsed
    /// or lowered, which halves the time to build a large set.
    pub fn new<'a>(
        members: impl Iterator<Item = (&'a str, impl Borrow<Ir>, Polarity)>,
        config: &Config,
        budget: BudgetFn,
    ) -> Self {
        let separators = config.separator_set();
        let mut builder = Builder::default();
        for (leading_text, ir, polarity) in members {
            builder.add_member(leading_text, ir.borrow(), polarity, config, &separators);
        }
        builder.finish(separators, budget)
    }

    pub fn sub_automata_at(&self, node: &TrieNode) -> &[SubAutomaton] {
        &self.sub_automata[node.sub_automata.start as usize..node.sub_automata.end as usize]
    }
}

#[derive(Default)]
struct Builder {
    trie: Trie,
    roots: [Option<NodeId>; TrieRoot::COUNT],
    /// One entry for each branch that needs one, so a directory may be here many times.
    starts: Vec<StartDirectory>,
    has_unlisted_starts: bool,
    /// Whether some inclusion starts in the walk's base.
    starts_in_base: bool,
    polarities: Vec<Polarity>,
    remainders: Vec<Remainder>,
    /// For each ASCII byte of a leading text, the characters that it matches. Filled in as needed.
    variants: Vec<Vec<char>>,
}

impl Builder {
    fn add_member(
        &mut self,
        leading_text: &str,
        ir: &Ir,
        polarity: Polarity,
        config: &Config,
        separators: &CharSet,
    ) {
        let member = MemberId(self.polarities.len() as u32);
        self.polarities.push(polarity);
        let size = self.trie.size();
        let cut = |ir: &Ir| branches::branches(ir, member, separators, config.target, size);
        let mut branches = cut(ir);
        // The path of a start directory is spelled from the very start of the member, so it must
        // take in the leading text.
        let after_leading_text = if branches.iter().any(Branch::has_start_directory) {
            None
        } else {
            self.add_leading_text(leading_text, member, config)
        };
        if after_leading_text.is_none() && !leading_text.is_empty() {
            let nodes =
                leading_text.chars().map(|character| lower::leading_character(character, config));
            branches = cut(&Ir { nodes: nodes.chain(ir.nodes.iter().cloned()).collect(), ..*ir });
        }
        for branch in branches {
            self.starts_in_base |= polarity == Polarity::Include && !branch.has_start_directory();
            self.add_branch(branch, after_leading_text, member, ir.anchor);
        }
    }

    fn root(&mut self, root: TrieRoot) -> NodeId {
        *self.roots[root as usize].get_or_insert_with(|| self.trie.add_node())
    }

    /// Adds `text` to the trie, and returns the node where it ends. `None` if `text` is empty, or
    /// the trie can't take all of it.
    fn add_leading_text(
        &mut self,
        text: &str,
        member: MemberId,
        config: &Config,
    ) -> Option<NodeId> {
        if text.is_empty() {
            return None;
        }
        let mut at = self.root(TrieRoot::Start);
        self.variants.resize(128, Vec::new());
        for byte in text.bytes() {
            let variants = &mut self.variants[usize::from(byte)];
            if variants.is_empty()
                && let Node::One(set, _) = lower::leading_character(byte.into(), config)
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

    /// `after_leading_text` is the node that the member's leading text has led to, if it has any.
    fn add_branch(
        &mut self,
        branch: Branch,
        after_leading_text: Option<NodeId>,
        member: MemberId,
        anchor: Anchor,
    ) {
        let Branch { spelling, nodes, path_end, .. } = branch;
        self.has_unlisted_starts |= branch.start == BranchStart::Unlisted;
        let root = after_leading_text.unwrap_or_else(|| self.root(branch.root));
        let (mut node, taken) = self.trie.insert(root, &nodes[..path_end]);
        if taken < path_end {
            // The trie refused a letter, because another member differs in whether it ignores case
            // there. So whole paths match the branch as a remainder. A walk needs a node to start
            // from, and gets a second copy of the branch under a new root.
            self.remainders.push(Remainder { at: node, nodes: nodes[taken..].to_vec(), member });
            node = self.trie.add_node();
        }
        if !spelling.is_empty() || branch.matches_start {
            self.starts.push(StartDirectory {
                anchor,
                case: start_directory::case(&nodes[..path_end]),
                // The branch can name more only after a separator.
                node: spelling.ends_with('/').then_some(node),
                itself: branch.matches_start.then_some(member),
                spelling,
            });
        }
        let (at, taken) = self.trie.insert(node, &nodes[path_end..branch.literal_end]);
        if path_end + taken < nodes.len() {
            self.remainders.push(Remainder {
                at,
                nodes: nodes[path_end + taken..].to_vec(),
                member,
            });
        }
    }

    fn finish(self, separators: CharSet, budget: BudgetFn) -> Machine {
        let Self {
            mut trie,
            roots,
            mut starts,
            has_unlisted_starts,
            polarities,
            mut remainders,
            ..
        } = self;
        if self.starts_in_base && !starts.is_empty() {
            starts.push(StartDirectory::default());
        }
        // Of the entries for one directory, keep the one with the last member that matches it.
        sort::by(&mut starts, Ord::cmp);
        starts.dedup_by(|next, kept| {
            let is_same = (next.anchor, &next.spelling, next.case, next.node)
                == (kept.anchor, &kept.spelling, kept.case, kept.node);
            if is_same {
                kept.itself = next.itself;
            }
            is_same
        });

        sort::by(&mut remainders, Ord::cmp);
        let mut cache = DfaCache::new();
        let mut sub_automata = Vec::new();
        for at_node in remainders.chunk_by(|left, right| left.at == right.at) {
            let first = sub_automata.len() as u32;
            sub_automata.extend(sub_automata::compile(at_node, &separators, budget, &mut cache));
            trie.nodes[at_node[0].at.index()].sub_automata = first..sub_automata.len() as u32;
        }
        Machine { trie, roots, sub_automata, starts, has_unlisted_starts, polarities, separators }
    }
}
