//! Runs the prefilter of a set that was built at run time.
//!
//! `glob_compiler`'s `compile::prefilter` plans it, and explains lanes and probes. Generated code
//! has a line for each probe. Here the probes are data, and a loop runs them.

use glob_compiler::internal::{Fallback, Prefilter, Table};
use glob_layout::plan::{LENGTH_ROWS, QUAD, Site, VisibleNames};

use crate::matching::fast::{self, Rows};
use crate::matching::members::{Candidates, LaneMembers, lane_members};
use crate::raw::Processor;

pub struct DynamicPrefilter {
    /// The plan, without its probes, which have been converted.
    pub plan: Prefilter,
    /// The quickest method that can run these probes.
    pub routine: fn(&Self, &[u8]) -> Candidates,
    lengths: [u8; 8 * LENGTH_ROWS],
    /// For each [`Site`] but `Anywhere`, the distance and the table of each probe.
    probes: [Vec<(usize, Box<Rows<8>>)>; Site::Anywhere as usize],
    /// The table of the probe at [`Site::Anywhere`]. Empty if there is no such probe.
    grams: Vec<u8>,
    pub members: LaneMembers,
}

impl DynamicPrefilter {
    pub fn new(mut plan: Prefilter) -> Self {
        debug_assert_eq!(plan.alone, 0, "only generated code tests members alone");
        let routine = match plan.probes[..] {
            [] => Self::all_unconfirmed,
            [Table { site: Site::End, distance: 0, .. }] => Self::probe_the_end,
            _ => Self::probe_all_sites,
        };
        let mut probes = [const { Vec::new() }; Site::Anywhere as usize];
        let mut grams = Vec::new();
        for Table { site, distance, rows } in plan.probes.drain(..) {
            match site {
                Site::Anywhere => grams = rows,
                _ => probes[site as usize].push((distance, Box::new(*fast::rows(&rows)))),
            }
        }
        Self {
            routine,
            lengths: *plan.lengths.first_chunk().expect("there is a row for each length"),
            members: lane_members(&plan.members),
            probes,
            grams,
            plan,
        }
    }

    #[cold]
    fn all_unconfirmed(&self, _: &[u8]) -> Candidates {
        Candidates { matched: 0, unconfirmed: self.plan.exact | self.plan.inexact }
    }

    /// The steps that the routines share. `probe` returns the lanes that pass. It is given `path`,
    /// padded to four bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with_probes(&self, path: &[u8], probe: impl FnOnce(&[u8]) -> u64) -> Candidates {
        let Prefilter { fallback, exact, inexact, visible_only, .. } = &self.plan;
        if *fallback != Fallback::Never && self.needs_fallback(path) {
            return self.all_unconfirmed(path);
        }
        let probed = probe(fast::padded(path, &mut [0; QUAD], self.plan.fill));
        let mut passed = fast::lanes_by_length::<8>(&self.lengths, path) & probed;
        if *visible_only != 0 {
            let names = VisibleNames { from: 0, separators: self.plan.separators };
            passed = fast::without_hidden(passed, *visible_only, names, path);
        }
        Candidates { matched: passed & exact, unconfirmed: passed & inexact }
    }

    #[inline(never)]
    fn needs_fallback(&self, path: &[u8]) -> bool {
        !fast::is_ascii(path) && fast::needs_fallback(path, self.plan.fallback)
    }

    /// For a set whose only probe reads the last four bytes, as a set of short extensions does.
    fn probe_the_end(&self, path: &[u8]) -> Candidates {
        self.with_probes(path, |text| {
            let (_, rows) = &self.probes[Site::End as usize][0];
            fast::lanes(rows, fast::bytes_before(text, path.len(), 0, self.plan.fill))
        })
    }

    fn probe_all_sites(&self, path: &[u8]) -> Candidates {
        self.with_probes(path, |text| {
            let mut passed =
                self.lanes_at(Site::Start, text, 0) & self.lanes_at(Site::End, text, path.len());
            if self.probes[Site::Name as usize..].iter().any(|probes| !probes.is_empty()) {
                let name = fast::after_last(path, &self.plan.separators);
                passed &= self.lanes_at(Site::Name, text, name)
                    & self.lanes_at(Site::BeforeName, text, name);
            }
            if self.grams.is_empty() { passed } else { passed & self.lanes_anywhere(path) }
        })
    }

    /// The lanes that pass the probes of `site`, which is at the offset `at` in `path`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lanes_at(&self, site: Site, path: &[u8], at: usize) -> u64 {
        let mut passed = u64::MAX;
        for (distance, rows) in &self.probes[site as usize] {
            let bytes = match site.is_read_backwards() {
                true => fast::bytes_before(path, at, *distance, self.plan.fill),
                false => fast::bytes_from(path, at + distance, self.plan.fill),
            };
            passed &= fast::lanes(rows, bytes);
        }
        passed
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lanes_anywhere(&self, path: &[u8]) -> u64 {
        static PROCESSOR: Processor = Processor::unknown();
        fast::lanes_anywhere::<8>(&self.grams, path, &PROCESSOR)
    }
}
