//! The automaton of a whole set, or of one glob: what sets match with and what walks carry.
//!
//! One DFA for a real set is far too large, so the machine has two levels. The literal start of
//! each member goes into a trie, where members cost their length and no more. What is left of them
//! becomes small DFAs that hang from the node where the literal ended. A path runs down the trie
//! once, and through only the DFAs that it passes.
//!
//! Members that start with `**/` have no literal start, so the trie has further roots, which are
//! entered at the last component or at each. See [`Root`].

mod branches;
mod double_array;
mod encode;
mod marks;
mod reach;
mod trie;

use std::borrow::Borrow;
use std::collections::BTreeMap;

pub use encode::Tables;
pub use trie::{NodeId, Trie};

use crate::automaton::{Budget, Dfa, Nfa};
use crate::charset::CharSet;
use crate::ir::{self, Anchor, Ir, MemberId, Node};
use crate::list::Polarity;
use crate::options::Config;
use branches::Branch;

/// The most nodes that are tried as one DFA. More would rarely fit its table.
const GROUP_SIZE: usize = 1_200;

/// Where in a path a trie is entered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Root {
    Start,
    /// At each component. Its members span a few components at most, so a path is still read a
    /// bounded number of times.
    EachComponent,
    /// At the last component. Its members hold no separator.
    LastComponent,
    /// Just after the home directory.
    Home,
}

/// What is left of some members at a node of the trie.
#[derive(Debug)]
pub enum Automaton {
    Dfa(Dfa),
    /// One member, whose DFA is over budget.
    Nfa(Nfa, MemberId),
}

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
    pub roots: [Option<NodeId>; 4],
    pub automata: BTreeMap<NodeId, Vec<Automaton>>,
    pub origins: Vec<Origin>,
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
        let Builder { trie, roots, origins, remainders } = builder;
        let automata =
            remainders.into_iter().map(|(node, rest)| (node, automata(rest, budget))).collect();
        let origins = origins.into_values().collect();
        Self { trie, roots, automata, origins, polarities, separators }
    }

    pub fn automata_at(&self, node: NodeId) -> &[Automaton] {
        self.automata.get(&node).map_or(&[], Vec::as_slice)
    }
}

/// Gives the budget for the DFA of an NFA.
pub type Budgeting = fn(&Nfa) -> Budget;

type Remainder = (Vec<Node>, MemberId);

#[derive(Default)]
struct Builder {
    trie: Trie,
    roots: [Option<NodeId>; 4],
    origins: BTreeMap<(Anchor, String), Origin>,
    remainders: BTreeMap<NodeId, Vec<Remainder>>,
}

impl Builder {
    fn add(&mut self, branch: Branch, member: MemberId, anchor: Anchor) {
        let Branch { root, origin, literal, rest } = branch;
        let root = *self.roots[root as usize].get_or_insert_with(|| self.trie.add_root());
        let (origin_node, taken) = self.trie.insert(root, &origin.nodes);
        if (!origin.spelling.is_empty() || origin.matches_itself) && taken == origin.nodes.len() {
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

        let (node, mut remainder) = if taken == origin.nodes.len() {
            let (node, taken) = self.trie.insert(origin_node, &literal);
            (node, literal[taken..].to_vec())
        } else {
            (origin_node, [&origin.nodes[taken..], &literal].concat())
        };
        remainder.extend(rest);
        if !remainder.is_empty() {
            self.remainders.entry(node).or_default().push((remainder, member));
        }
    }
}

fn automata(mut remainders: Vec<Remainder>, budget: Budgeting) -> Vec<Automaton> {
    remainders.sort();
    let mut automata = Vec::new();
    let (mut start, mut size) = (0, 0);
    for (index, (nodes, _)) in remainders.iter().enumerate() {
        let added = ir::size(nodes);
        if size + added > GROUP_SIZE && index > start {
            add_group(&remainders[start..index], budget, &mut automata);
            (start, size) = (index, 0);
        }
        size += added;
    }
    add_group(&remainders[start..], budget, &mut automata);
    automata
}

/// Adds one DFA for all of `group` if that is within budget, and otherwise tries its halves.
fn add_group(group: &[Remainder], budget: Budgeting, automata: &mut Vec<Automaton>) {
    let sequences: Vec<&[Node]> = group.iter().map(|(nodes, _)| &nodes[..]).collect();
    let nfa = Nfa::union(&sequences);
    match (Dfa::new(&nfa, budget(&nfa)), group) {
        (Some(dfa), _) => automata.push(Automaton::Dfa(dfa)),
        (None, &[(_, member)]) => automata.push(Automaton::Nfa(nfa, member)),
        (None, _) => {
            let (first, second) = group.split_at(group.len() / 2);
            add_group(first, budget, automata);
            add_group(second, budget, automata);
        }
    }
}
