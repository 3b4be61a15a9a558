//! One place in a machine, and how reading moves it.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use crate::automaton::{Dfa, Nfa, Report, When, utf8};
use crate::machine::{ABSENT, Automaton, Facts, Machine, Root, Trie};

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
    Node(u32),
    /// A slot of the trie, and how much of its label has been read.
    Label(u32, usize),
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
        if self.machine.later_roots().next().is_some() {
            self.restart();
        }
    }

    /// Arrives at `node`, and then reads `text`, which has no separator but at its end.
    pub fn enter(&mut self, node: u32, text: &[u8]) {
        self.arrive_at_node(node, text);
        self.trie(State::Node(node), text);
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
        // Which component is last isn't known yet. At the others, those members just fail.
        self.machine.roots_from(Root::EachComponent).for_each(|root| self.enter(root, b""));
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
            State::Sure(_) | State::InName(_) => (self.emit)(state.clone()),
            State::Restart => {
                (self.emit)(State::Restart);
                if let Some(root) = self.machine.root(Root::Extension)
                    && let Some(dot) = text.iter().rposition(|&byte| byte == b'.')
                {
                    self.enter(root, &text[dot..]);
                }
            }
            State::Home(read) => self.home(read, text),
            State::Node(_) | State::Label(..) => self.trie(state.clone(), text),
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
        let facts = self.machine.record(node);
        self.note(facts.reports());
        for [fork, _] in facts.forks() {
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

    fn trie(&mut self, mut state: State, mut text: &[u8]) {
        let trie = self.machine.nodes();
        while let Some((character, length)) = utf8::next(text) {
            text = &text[length..];
            let Some(next) = state.follow(self.machine, &trie, character) else { return };
            state = next;
            if let State::Node(node) = state {
                self.arrive_at_node(node, text);
            }
        }
        (self.emit)(state);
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
            Self::Restart | Self::Home(_) | Self::Label(..) => {}
            Self::Node(node) => machine.record(node).reports().for_each(take),
            Self::Dfa(fork, state) => machine.dfa_facts(fork, state).reports().for_each(take),
            Self::Nfa(fork, ref bits) => machine.nfa(fork).reports(bits).for_each(take),
        }
    }

    /// One more than the last including member, and than the last excluding member, that can match
    /// once more is read; or 0.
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
            Self::Restart => machine.later_roots().flat_map(from_root).fold([0; 2], join),
            Self::Home(_) => {
                machine.root(Root::Home).into_iter().flat_map(from_root).fold([0; 2], join)
            }
            Self::Node(node) => machine.record(node).reach,
            Self::Label(slot, _) => {
                let target = machine.nodes().slot(slot).map_or(0, |slot| slot.target());
                let own =
                    machine.record(target).reports().map(|r| Self::Sure(r.member()).reach(machine));
                from_root(target).chain(own).fold([0; 2], join)
            }
            Self::Dfa(fork, state) => machine.dfa_facts(fork, state).reach,
            Self::Nfa(fork, _) => machine.nfa_facts(fork).reach,
        }
    }

    /// Whether an including member may still match.
    pub fn may_include(&self, machine: &Machine<'_>) -> bool {
        matches!(self, Self::Label(..)) || self.reach(machine)[0] > 0
    }

    /// The place in the trie after `character`.
    #[inline]
    fn follow(&self, machine: &Machine<'_>, trie: &Trie<'_>, character: char) -> Option<Self> {
        let byte = u8::try_from(character).ok().filter(|byte| (1..0x80).contains(byte));
        let (index, read) = match (self, byte) {
            (&Self::Node(node), None) => return trie.wide_edge(node, character).map(Self::Node),
            (&Self::Node(node), Some(byte)) => (trie.edge(machine.record(node).base, byte)?, 0),
            (&Self::Label(index, read), _) => (index, read),
            _ => return None,
        };
        let slot = trie.slot(index)?;
        let (value, mask) = slot.byte(read);
        let is_done = read + 1 == slot.length();
        let next = if is_done { Self::Node(slot.target()) } else { Self::Label(index, read + 1) };
        (byte? & mask == value).then_some(next)
    }

    /// The ASCII characters that the state survives, and whether it survives any other.
    pub fn live_characters(&self, machine: &Machine<'_>) -> (u128, bool) {
        match *self {
            Self::Node(node) => {
                let (trie, base) = (machine.nodes(), machine.record(node).base);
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
            Self::Home(_) | Self::Nfa(..) => return None,
        }
        Some(())
    }
}

impl<'a> Machine<'a> {
    fn roots_from(&self, first: Root) -> impl Iterator<Item = u32> + use<> {
        self.roots.into_iter().skip(first as usize).filter(|&root| root != ABSENT)
    }

    /// The roots that are entered past the start of a path.
    fn later_roots(&self) -> impl Iterator<Item = u32> + use<> {
        self.roots_from(Root::Extension)
    }

    fn dfa_facts(&self, fork: u32, state: usize) -> Facts<'a> {
        self.record(self.dfa(fork).label(state))
    }
}
