//! One place in a machine, and what is known there.

use alloc::boxed::Box;
use alloc::vec::Vec;

use glob_layout::machine::AutomatonId;
use glob_layout::report::{Conditions, Report, When};
use glob_layout::trie::has_slot;

use crate::machine::{Machine, Trie};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum State {
    /// This member matches whatever follows.
    Sure(u32),
    /// This member matches unless a separator follows.
    InName(u32),
    /// Enters the trie anew at each component and each dot.
    Restart,
    /// This many bytes of the home directory have been read.
    Home(usize),
    /// This many bytes of a route have been read.
    #[cfg(feature = "walk")]
    Route(std::sync::Arc<super::route::Route>, usize),
    Node(u32),
    /// A slot of the trie, and how much of its label has been read.
    Label(u32, usize),
    /// A fork of the machine, and the state of its DFA.
    Dfa(AutomatonId, usize),
    Nfa(AutomatonId, Box<[u64]>),
}

impl State {
    /// Calls `each` with the members that match if the path ends here, and are reported `when`.
    pub fn members(&self, machine: &Machine<'_>, when: Conditions, mut each: impl FnMut(u32)) {
        let mut take = |report: Report| {
            if report.holds(when) {
                each(report.member());
            }
        };
        match *self {
            Self::Sure(member) | Self::InName(member) => take(Report::new(member, When::AtEnd)),
            Self::Restart | Self::Home(_) | Self::Label(..) => {}
            #[cfg(feature = "walk")]
            Self::Route(ref route, read) => route.report(read).into_iter().for_each(take),
            Self::Node(node) => machine.facts(node).reports().for_each(take),
            Self::Dfa(fork, state) => machine.dfa_facts(fork, state).reports().for_each(take),
            Self::Nfa(fork, ref bits) => machine.nfa(fork).reports(bits).for_each(take),
        }
    }

    /// Whether only literals have led here.
    #[cfg(feature = "walk")]
    pub fn is_literal(&self) -> bool {
        matches!(self, Self::Route(..) | Self::Node(_) | Self::Label(..))
    }

    /// The place in the trie after `character`.
    #[inline]
    pub fn follow(&self, machine: &Machine<'_>, trie: &Trie<'_>, character: char) -> Option<Self> {
        let byte = u8::try_from(character).ok().filter(|_| has_slot(character.into()));
        let (index, read) = match (self, byte) {
            (&Self::Node(node), None) => return trie.wide_edge(node, character).map(Self::Node),
            (&Self::Node(node), Some(byte)) => {
                (trie.edge(machine.facts(node).record.base, byte)?, 0)
            }
            (&Self::Label(index, read), _) => (index, read),
            _ => return None,
        };
        let slot = trie.slot(index)?;
        let (value, mask) = slot.byte(read);
        let is_done = read + 1 == slot.length;
        let next =
            if is_done { Self::Node(slot.target.record) } else { Self::Label(index, read + 1) };
        (byte? & mask == value).then_some(next)
    }

    /// The ASCII characters that the state survives, and whether it survives any other.
    pub fn live_characters(&self, machine: &Machine<'_>) -> (u128, bool) {
        match *self {
            Self::Node(node) => {
                let (trie, base) = (machine.nodes(), machine.facts(node).record.base);
                let live = (1..0x80).filter(|&byte| trie.edge(base, byte).is_some());
                (live.fold(0, |bits, byte| bits | 1 << byte), trie.live_wide(node).next().is_some())
            }
            Self::Label(slot, read) => {
                let (value, mask) =
                    machine.nodes().slot(slot).map_or((0, 0xFF), |slot| slot.byte(read));
                (1 << value | 1 << (value | !mask), false)
            }
            Self::Dfa(fork, state) => {
                let dfa = machine.dfa(fork);
                (dfa.live_ascii(state), dfa.wide_ranges(state).any(|(_, is_live)| is_live))
            }
            #[cfg(feature = "walk")]
            Self::Route(ref route, read) => match route.rest(read).first() {
                Some(ascii @ ..0x80) => (1 << ascii, false),
                other => (0, other.is_some()),
            },
            _ => (u128::MAX, true),
        }
    }

    /// Adds each code point past ASCII at which the state starts to behave differently. `None` if
    /// they aren't known.
    pub fn wide_boundaries(&self, machine: &Machine<'_>, points: &mut Vec<u32>) -> Option<()> {
        match *self {
            Self::Sure(_) | Self::InName(_) | Self::Restart | Self::Label(..) => {}
            Self::Node(node) => {
                points.extend(machine.nodes().live_wide(node).flat_map(|p| [p, p + 1]))
            }
            Self::Dfa(fork, state) => {
                points.extend(machine.dfa(fork).wide_ranges(state).map(|r| r.0))
            }
            #[cfg(feature = "walk")]
            Self::Route(..) => return (!self.live_characters(machine).1).then_some(()),
            Self::Home(_) | Self::Nfa(..) => return None,
        }
        Some(())
    }
}
