//! Each way to match a pattern, on its own, so that tests and fuzzers can hold all to one answer.

use std::vec::Vec;

use glob_compiler::Pattern;
use glob_compiler::internal::{Budget, CapturePlan, Machine, Polarity, Side, middle_dfa};

use super::{ParsedGlob, Tables, capture_program, machine};
use crate::Captures;
use crate::automaton::Dfa;
use crate::fast::{Native, Portable};

pub struct Engines {
    glob: ParsedGlob,
    /// The machine with an NFA wherever it would have a DFA.
    fallback: Tables,
    dfas: [Option<Vec<u8>>; 2],
    search: CapturePlan,
}

impl Engines {
    pub fn new(pattern: Pattern) -> Self {
        let ir = pattern.ir();
        let dfas = [Side::Head, Side::Tail].map(|side| middle_dfa(&ir.nodes, side));
        let no_budget = |_: &_| Budget { states: 0, cells: 0, work: 0 };
        let fallback =
            Machine::new([(&ir, Polarity::Include)].into_iter(), pattern.config(), no_budget);
        let (fallback, search) = (fallback.tables(), CapturePlan::searching(&ir));
        Self { glob: ParsedGlob::new(pattern), fallback, dfas, search }
    }

    /// The name and the answer of each engine that can run the pattern, which must not have `~/`.
    pub fn answers(&self, path: &[u8]) -> Vec<(&'static str, bool)> {
        let glob = &self.glob;
        let mut answers = std::vec![
            ("plan", glob.interpreter().is_match::<Native>(path, glob)),
            ("portable plan", glob.interpreter().is_match::<Portable>(path, glob)),
            ("machine", glob.machine().is_match(path)),
            ("NFA", machine(&self.fallback, glob.pattern.config()).is_match(path)),
        ];
        let [forward, reverse] = self.dfas.each_ref().map(|table| table.as_deref().map(Dfa::new));
        answers.extend(forward.map(|dfa| ("forward DFA", dfa.accepts(path))));
        answers.extend(reverse.map(|dfa| ("reverse DFA", dfa.accepts_reversed(path))));
        answers
    }

    /// The captures of a path that matches, as planned and by searching the NFA.
    pub fn captures<'p>(&self, path: &'p [u8]) -> [Captures<'p, [u8]>; 2] {
        [self.glob.captures(), capture_program(&self.search)].map(|p| Captures::find(&p, path))
    }
}
