//! One state of a machine: which members match there, and which characters can follow.

use alloc::boxed::Box;
use alloc::vec::Vec;

use glob_layout::machine::AutomatonId;
use glob_layout::report::{Conditions, Report, When};
use glob_layout::trie::has_slot;

use crate::matching::machine::{Machine, Trie};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum State {
    /// This member matches whatever follows.
    AlwaysMatches(u32),
    /// This member matches unless a separator follows.
    MatchesInName(u32),
    /// The trie is entered again at the start of each component, and at the last dot of each name.
    Restart,
    /// This many bytes of the home directory have been read.
    Home(usize),
    /// This many bytes of the path to a start directory have been read.
    #[cfg(feature = "walk")]
    ToStart(std::sync::Arc<super::to_start::PathToStart>, usize),
    /// A node of the trie.
    Node(u32),
    /// A slot of the trie, and how much of its label has been read.
    Label(u32, usize),
    /// One of the machine's DFAs, and its current state.
    Dfa(AutomatonId, usize),
    /// One of the machine's NFAs, and the set of its current states, with one bit for each.
    Nfa(AutomatonId, Box<[u64]>),
}

impl State {
    /// Calls `visit` with each member that this state reports under one of the conditions `when`.
    pub fn members(&self, machine: &Machine<'_>, when: Conditions, mut visit: impl FnMut(u32)) {
        let mut visit_report = |report: Report| {
            if report.holds(when) {
                visit(report.member());
            }
        };
        match *self {
            Self::AlwaysMatches(member) | Self::MatchesInName(member) => {
                visit_report(Report::new(member, When::AtEnd))
            }
            Self::Restart | Self::Home(_) | Self::Label(..) => {}
            #[cfg(feature = "walk")]
            Self::ToStart(ref path, read) => path.report(read).into_iter().for_each(visit_report),
            Self::Node(node) => machine.info(node).reports().for_each(visit_report),
            Self::Dfa(id, state) => machine.dfa_info(id, state).reports().for_each(visit_report),
            Self::Nfa(id, ref bits) => machine.nfa(id).reports(bits).for_each(visit_report),
        }
    }

    /// Whether only literals have led here.
    #[cfg(feature = "walk")]
    pub fn is_literal(&self) -> bool {
        matches!(self, Self::ToStart(..) | Self::Node(_) | Self::Label(..))
    }

    /// The state of the trie after `character`. `None` if the trie has no such edge, or if this
    /// state isn't in the trie.
    #[inline]
    pub fn follow(&self, machine: &Machine<'_>, trie: &Trie<'_>, character: char) -> Option<Self> {
        let byte = u8::try_from(character).ok().filter(|_| has_slot(character.into()));
        let (index, read) = match (self, byte) {
            (&Self::Node(node), None) => return trie.wide_edge(node, character).map(Self::Node),
            (&Self::Node(node), Some(byte)) => {
                (trie.edge(machine.info(node).record.base, byte)?, 0)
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

    /// The ASCII characters that this state can read, with one bit for each, and whether it can
    /// read any other character.
    pub fn live_characters(&self, machine: &Machine<'_>) -> (u128, bool) {
        match *self {
            Self::Node(node) => {
                let (trie, base) = (machine.trie(), machine.info(node).record.base);
                let live = (1..0x80).filter(|&byte| trie.edge(base, byte).is_some());
                (
                    live.fold(0, |bits, byte| bits | 1 << byte),
                    trie.wide_characters(node).next().is_some(),
                )
            }
            Self::Label(slot, read) => {
                let (value, mask) =
                    machine.trie().slot(slot).map_or((0, 0xFF), |slot| slot.byte(read));
                (1 << value | 1 << (value | !mask), false)
            }
            Self::Dfa(id, state) => {
                let dfa = machine.dfa(id);
                (dfa.live_ascii(state), dfa.wide_ranges(state).any(|(_, is_live)| is_live))
            }
            #[cfg(feature = "walk")]
            Self::ToStart(ref path, read) => match path.rest(read).first() {
                Some(ascii @ ..0x80) => (1 << ascii, false),
                other => (0, other.is_some()),
            },
            _ => (u128::MAX, true),
        }
    }

    /// Adds to `points` each code point beyond ASCII at which this state starts to behave
    /// differently. Returns `None` if those code points aren't known.
    pub fn wide_boundaries(&self, machine: &Machine<'_>, points: &mut Vec<u32>) -> Option<()> {
        match *self {
            Self::AlwaysMatches(_) | Self::MatchesInName(_) | Self::Restart | Self::Label(..) => {}
            Self::Node(node) => points
                .extend(machine.trie().wide_characters(node).flat_map(|point| [point, point + 1])),
            Self::Dfa(id, state) => {
                points.extend(machine.dfa(id).wide_ranges(state).map(|(start, _)| start))
            }
            #[cfg(feature = "walk")]
            Self::ToStart(..) => return (!self.live_characters(machine).1).then_some(()),
            Self::Home(_) | Self::Nfa(..) => return None,
        }
        Some(())
    }
}
