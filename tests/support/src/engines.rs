//! Each way to match a pattern, on its own, so that tests and fuzzers can hold all to one answer.

use glob_compiler::internal::{
    Budget, CapturePlan, Fallback, Machine, Middle, Polarity, Prefilter, Rule, Runner, SetPlan,
    Side, Step, middle_dfa,
};
use glob_compiler::{Pattern, Platform};
pub use glob_runtime::__private::engines::by_cursor;
use glob_runtime::__private::engines::{Matcher, Tables, capture_program, machine};
use glob_runtime::__private::{Dfa, Native, Portable, Processor, Site, lanes_anywhere};
use glob_runtime::Captures;

use crate::model::{Model, SetModel};

pub struct Engines {
    pattern: Pattern,
    /// With the native blocks, and with the portable ones.
    matchers: [Matcher; 2],
    /// The machine, and the machine with an NFA wherever it would have a DFA.
    machines: [Tables; 2],
    dfas: [Option<Vec<u8>>; 2],
    captures: [CapturePlan; 2],
}

impl Engines {
    pub fn new(pattern: Pattern) -> Self {
        let (ir, no_budget) = (pattern.ir(), |_: &_| Budget { states: 0, cells: 0, work: 0 });
        let fallback =
            Machine::new([("", &ir, Polarity::Include)].into_iter(), pattern.config(), no_budget);
        Self {
            matchers: [
                Matcher::new::<Native>(pattern.plan()),
                Matcher::new::<Portable>(pattern.plan()),
            ],
            machines: [pattern.machine().tables(), fallback.tables()],
            dfas: [Side::Head, Side::Tail].map(|side| middle_dfa(&ir.nodes, side)),
            captures: [CapturePlan::new(&ir), CapturePlan::searching(&ir)],
            pattern,
        }
    }

    /// The name and the answer of each engine that can run the pattern, which must not have `~/`.
    pub fn answers(&self, path: &[u8]) -> Vec<(&'static str, bool)> {
        let [usual, fallback] =
            self.machines.each_ref().map(|tables| machine(tables, self.pattern.config()));
        let mut answers = vec![
            ("compact machine", usual.decides(path, 0)),
            ("machine", usual.is_match(path)),
            ("NFA", fallback.is_match(path)),
        ];
        let [native, portable] = self.matchers.each_ref().map(|matcher| matcher.is_match(path));
        answers.extend(native.map(|answer| ("plan", answer)));
        answers.extend(portable.map(|answer| ("portable plan", answer)));
        let [forward, reverse] = self.dfas.each_ref().map(|table| table.as_deref().map(Dfa::new));
        answers.extend(forward.map(|dfa| ("forward DFA", dfa.accepts(path))));
        answers.extend(reverse.map(|dfa| ("reverse DFA", dfa.accepts_reversed(path))));
        answers
    }

    /// The captures of a path that matches, as planned and by searching the NFA.
    pub fn captures<'p>(&self, path: &'p [u8]) -> [Captures<'p, [u8]>; 2] {
        self.captures.each_ref().map(|plan| capture_program(plan).find(path))
    }
}

/// The members that a run-time prefilter's search for grams rules out, on a processor without shuffles.
pub fn ruled_out_by_sliding(prefilter: &Prefilter, path: &[u8]) -> Vec<usize> {
    let grams = prefilter.probes.iter().find(|table| table.site == Site::Anywhere);
    let Some(grams) = grams.filter(|_| path.is_ascii()) else { return Vec::new() };
    let left = lanes_anywhere::<8>(&grams.rows, path, &Processor::without_shuffles());
    let has_a_lane_left = |member: usize| {
        (0..)
            .zip(&prefilter.members)
            .any(|(lane, &of)| of as usize == member && left >> lane & 1 == 1)
    };
    prefilter
        .members
        .iter()
        .map(|&member| member as usize)
        .filter(|&member| !has_a_lane_left(member))
        .collect()
}

/// The names of the special tests that the plan of a pattern has for its middles.
pub fn middles(model: &Model) -> Vec<String> {
    let is_words = |step: &Step| matches!(step, Step::Words { .. });
    let mut names = Vec::new();
    for branch in model.pattern().unwrap().plan().branches {
        let (test, detail, fallback) = match branch.middle {
            Middle::LastName(name) => ("last name", format!("{:?}", name.lead), name.fallback),
            Middle::Search(search) => {
                let sides = search.sides;
                ("search", format!("{:?} {:?}", sides.lead, sides.trail), sides.fallback)
            }
            Middle::Scan(scan) if scan.steps.iter().any(is_words) => {
                ("words", String::new(), scan.fallback)
            }
            _ => continue,
        };
        names.push(format!("{test}: {detail}"));
        names.extend((fallback != Fallback::Never).then(|| format!("{test}: fallback")));
    }
    names
}

/// The names of the sites, gaps and other parts that the index of a set has, or just "machine" if
/// the set has neither an index nor a prefilter.
pub fn parts_of_the_index(set: &SetModel, runner: Runner) -> Vec<String> {
    let tables = match set.list().check(Platform::Unix).unwrap().set_plan(runner) {
        SetPlan::Index(index) => index.tables,
        SetPlan::Machine => return vec!["machine".into()],
        SetPlan::Prefilter(_) => return Vec::new(),
    };
    let flags = [
        ("keyless", tables.keyless > 0),
        ("exclusions", tables.has_exclusions),
        ("fallback", tables.fallback != Fallback::Never),
        ("two separators", tables.separators[0] != tables.separators[1]),
    ];
    let mut parts =
        Vec::from_iter(flags.iter().filter(|flag| flag.1).map(|flag| flag.0.to_owned()));
    let sites = tables.widths.iter().enumerate().filter(|(_, widths)| !widths.is_empty());
    parts.extend(sites.map(|(site, _)| format!("site {site}")));
    for rule in tables.rules.as_chunks().0.iter().map(Rule::read) {
        parts.extend([format!("{:?}", rule.verdict), format!("from {:?}", rule.origin)]);
        parts.extend(rule.gaps.map(|gap| format!("{gap:?}")));
    }
    parts
}
