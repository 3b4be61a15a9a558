//! One place in a machine, and how reading moves it.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use crate::automaton::{Dfa, Nfa, Report, When, utf8};
use crate::machine::{Automaton, Facts, Machine, Root};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum State {
    /// This member matches whatever follows.
    Sure(u32),
    /// This member matches unless a separator follows.
    InName(u32),
    /// Enters the trie anew at each component.
    Restart,
    /// This many bytes of the home directory have been read.
    Home(usize),
    Node(u32),
    /// A fork of the machine, and the state of its DFA.
    Dfa(u32, usize),
    Nfa(u32, Box<[u64]>),
}

/// Moves states of one machine, and passes on each state that they lead to.
pub struct Stepper<'a, F> {
    pub machine: &'a Machine<'a>,
    pub emit: F,
}

impl<F: FnMut(State)> Stepper<'_, F> {
    /// The states before anything is read. Members with `~/` are left out.
    pub fn start(&mut self) {
        if let Some(root) = self.machine.root(Root::Start) {
            self.enter(root, b"");
        }
        if self.machine.restart_roots().next().is_some() {
            self.restart();
        }
    }

    /// Arrives at `node`, and then reads `text`, which has no separator but at its end.
    pub fn enter(&mut self, node: u32, text: &[u8]) {
        self.arrive_at_node(node, text);
        self.trie(node, text);
    }

    /// Reads `text`, which may be anything.
    pub fn read(&mut self, state: &State, text: &[u8]) {
        let machine = self.machine;
        let is_separator = |byte: &u8| machine.is_separator(*byte);
        match text {
            [separator] if is_separator(separator) => self.cross(state, *separator),
            _ if !text.iter().any(is_separator) => self.feed(state, text),
            _ => {
                let mut states = vec![state.clone()];
                for piece in
                    text.chunk_by(|left, right| !is_separator(left) && !is_separator(right))
                {
                    let mut next = Vec::new();
                    let mut stepper = Stepper { machine, emit: |state| next.push(state) };
                    for state in &states {
                        match piece {
                            [separator] if is_separator(separator) => {
                                stepper.cross(state, *separator)
                            }
                            _ => stepper.feed(state, piece),
                        }
                    }
                    next.sort_unstable();
                    next.dedup();
                    states = next;
                }
                states.into_iter().for_each(&mut self.emit);
            }
        }
    }

    fn restart(&mut self) {
        (self.emit)(State::Restart);
        self.machine.restart_roots().for_each(|root| self.enter(root, b""));
    }

    fn cross(&mut self, state: &State, separator: u8) {
        match state {
            State::InName(_) => {}
            State::Restart => self.restart(),
            _ => self.feed(state, &[separator]),
        }
    }

    fn feed(&mut self, state: &State, text: &[u8]) {
        match *state {
            State::Sure(_) | State::InName(_) | State::Restart => (self.emit)(state.clone()),
            State::Home(read) => self.home(read, text),
            State::Node(node) => self.trie(node, text),
            State::Dfa(fork, state) => self.dfa(fork, &self.machine.dfa(fork), state, text),
            State::Nfa(fork, ref bits) => {
                self.nfa(fork, &self.machine.nfa(fork), bits.clone(), text)
            }
        }
    }

    fn home(&mut self, read: usize, text: &[u8]) {
        let home = self.machine.home.and_then(|home| home());
        let (Some(home), Some(root)) = (home, self.machine.root(Root::Home)) else { return };
        if let Some(rest) = text.strip_prefix(&home[read..]) {
            self.enter(root, rest);
        } else if home[read..].starts_with(text) {
            (self.emit)(State::Home(read + text.len()));
        }
    }

    /// Keeps the reports that outlast the state which makes them.
    fn note(&mut self, reports: impl Iterator<Item = Report>) {
        for report in reports {
            if report.holds(When::ALWAYS) {
                (self.emit)(State::Sure(report.member()));
            } else if report.holds(When::IN_LAST_NAME) {
                (self.emit)(State::InName(report.member()));
            }
        }
    }

    fn arrive_at_node(&mut self, node: u32, rest: &[u8]) {
        let facts = self.machine.node_facts(node);
        self.note(facts.reports());
        for fork in facts.forks.iter() {
            match self.machine.automaton(fork) {
                Automaton::Dfa(dfa) => {
                    self.note(self.machine.record(dfa.label(dfa.start)).reports());
                    self.dfa(fork, &dfa, dfa.start, rest);
                }
                Automaton::Nfa(nfa) => {
                    let mut bits = vec![0; nfa.state_size()].into_boxed_slice();
                    nfa.start(&mut bits);
                    self.note(nfa.reports(&bits));
                    self.nfa(fork, &nfa, bits, rest);
                }
            }
        }
    }

    fn trie(&mut self, mut node: u32, text: &[u8]) {
        let mut at = 0;
        while at < text.len() {
            let Some(next) = self.machine.nodes().run(node, text, at) else { return };
            (node, at) = next;
            self.arrive_at_node(node, &text[at..]);
        }
        (self.emit)(State::Node(node));
    }

    fn dfa(&mut self, fork: u32, dfa: &Dfa<'_>, mut state: usize, text: &[u8]) {
        let mut at = 0;
        while at < text.len() && state != Dfa::DEAD {
            (state, at) = dfa.run(state, text, at);
            if dfa.stops_at(state) {
                self.note(self.machine.record(dfa.label(state)).reports());
            }
        }
        if state != Dfa::DEAD {
            (self.emit)(State::Dfa(fork, state));
        }
    }

    fn nfa(&mut self, fork: u32, nfa: &Nfa<'_>, mut bits: Box<[u64]>, mut text: &[u8]) {
        let mut next = bits.clone();
        while let Some((character, length)) = utf8::next(text) {
            if !nfa.step(&bits, character, &mut next) {
                return;
            }
            core::mem::swap(&mut bits, &mut next);
            self.note(nfa.reports(&bits));
            text = &text[length..];
        }
        (self.emit)(State::Nfa(fork, bits));
    }
}

impl State {
    /// Calls `each` with the members that match if the path ends here, and are reported `when`.
    pub fn members(&self, machine: &Machine<'_>, when: When, mut each: impl FnMut(u32)) {
        let mut take = |report: Report| {
            if report.holds(when) {
                each(report.member());
            }
        };
        match *self {
            Self::Sure(member) | Self::InName(member) => take(Report::at_end(member)),
            Self::Restart | Self::Home(_) => {}
            Self::Node(node) => machine.node_facts(node).reports().for_each(take),
            Self::Dfa(fork, state) => machine.dfa_facts(fork, state).reports().for_each(take),
            Self::Nfa(fork, ref bits) => machine.nfa(fork).reports(bits).for_each(take),
        }
    }

    /// One more than the last including member, and than the last excluding member, that can match
    /// once more is read; or 0. A node knows that only where a component starts.
    pub fn reach(&self, machine: &Machine<'_>) -> [u32; 2] {
        let from_root = |root: u32| {
            let mut states = Vec::new();
            Stepper { machine, emit: |state| states.push(state) }.enter(root, b"");
            states.into_iter().map(|state| state.reach(machine))
        };
        let join = |all: [u32; 2], one: [u32; 2]| [all[0].max(one[0]), all[1].max(one[1])];
        match *self {
            Self::Sure(member) | Self::InName(member) => {
                match machine.is_exclusion(member as usize) {
                    false => [member + 1, 0],
                    true => [0, member + 1],
                }
            }
            Self::Restart => machine.restart_roots().flat_map(from_root).fold([0; 2], join),
            Self::Home(_) => {
                machine.root(Root::Home).into_iter().flat_map(from_root).fold([0; 2], join)
            }
            Self::Node(node) => machine.node_facts(node).reach,
            Self::Dfa(fork, state) => machine.dfa_facts(fork, state).reach,
            Self::Nfa(fork, _) => machine.nfa_facts(fork).reach,
        }
    }

    /// Whether an including member may still match. Unlike `reach`, it is right within a name too.
    pub fn may_include(&self, machine: &Machine<'_>) -> bool {
        matches!(*self, Self::Node(node) if machine.nodes().record(node) == 0)
            || self.reach(machine)[0] > 0
    }

    /// The ASCII characters that the state survives, and whether it survives any other.
    pub fn live_characters(&self, machine: &Machine<'_>) -> (u128, bool) {
        match *self {
            Self::Node(node) => {
                (machine.nodes().live_ascii(node), machine.nodes().live_wide(node).next().is_some())
            }
            Self::Dfa(fork, state) => {
                let dfa = machine.dfa(fork);
                (dfa.live_ascii(state), dfa.wide_ranges(state).any(|(_, is_live)| is_live))
            }
            _ => (u128::MAX, true),
        }
    }

    /// Adds each code point past ASCII at which the state starts to behave differently. `None` if
    /// they aren't known.
    pub fn wide_boundaries(&self, machine: &Machine<'_>, points: &mut Vec<u32>) -> Option<()> {
        match *self {
            Self::Sure(_) | Self::InName(_) | Self::Restart => {}
            Self::Node(node) => {
                points.extend(machine.nodes().live_wide(node).flat_map(|p| [p, p + 1]))
            }
            Self::Dfa(fork, state) => {
                points.extend(machine.dfa(fork).wide_ranges(state).map(|r| r.0))
            }
            Self::Home(_) | Self::Nfa(..) => return None,
        }
        Some(())
    }
}

impl<'a> Machine<'a> {
    fn restart_roots(&self) -> impl Iterator<Item = u32> + use<> {
        [self.root(Root::EachComponent), self.root(Root::LastComponent)].into_iter().flatten()
    }

    fn node_facts(&self, node: u32) -> Facts<'a> {
        self.record(self.nodes().record(node))
    }

    fn dfa_facts(&self, fork: u32, state: usize) -> Facts<'a> {
        self.record(self.dfa(fork).label(state))
    }
}
