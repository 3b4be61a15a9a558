//! Looks a path up at each site of an index, and tries the rules that are filed there.

use core::ops::{ControlFlow, Range};

use glob_layout::index::{
    BEFORE_LAST_NAME, FILTER_BYTES, Hash, Index, KeySite, Rule, Verdict, Widths, hash_of_name,
};
use glob_layout::plan::{Fallback, VisibleNames};
use glob_layout::words::Words;

use super::text::Text;
use crate::matching::fast::{self, WIDTH, Window};
use crate::raw::Native;
use crate::simd::Block;

/// The most lookups for one path that may pass the filter. A rule may read the whole path, so without
/// a limit a path that repeats a key would take quadratic time.
const MAX_KEYS: usize = 256;

/// Confirming a member reads the whole path, and happens again wherever its key is repeated. So it
/// counts as one more key for each so many bytes of the path, whether or not the member matches.
const BYTES_PER_KEY: usize = 64;

/// What is being asked about a path.
pub trait Question {
    /// Takes a member that matches, perhaps not for the first time. Returns the members that can
    /// still change the answer.
    fn take(&mut self, member: u32, is_exclusion: bool) -> Range<u32>;

    /// Whether `member` matches `path`, or `None` if only the machine can tell.
    fn confirm(&self, member: u32, path: &[u8]) -> Option<bool>;
}

enum Stop {
    Answered,
    NeedsMachine,
}

/// Gives `question` the members among `wanted` that match `path`. Returns `None` if the index can't
/// judge this path.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn search<T: AsRef<[u8]>>(
    index: &Index<T>,
    path: &[u8],
    wanted: Range<u32>,
    question: &mut dyn Question,
) -> Option<()> {
    match search_out_of_line(index, path, wanted, question) {
        ControlFlow::Break(Stop::NeedsMachine) => None,
        _ => Some(()),
    }
}

#[inline(never)]
fn search_out_of_line<T: AsRef<[u8]>>(
    index: &Index<T>,
    path: &[u8],
    wanted: Range<u32>,
    question: &mut dyn Question,
) -> ControlFlow<Stop> {
    if index.fallback != Fallback::Never
        && !fast::is_ascii(path)
        && fast::needs_fallback(path, index.fallback)
    {
        return ControlFlow::Break(Stop::NeedsMachine);
    }
    let buffer;
    let mut padded = path;
    if path.len() < 16 {
        buffer = Native::padded(path);
        padded = &buffer;
    }
    let last_name = fast::after_last(path, &index.separators);
    let text = Text { padded, length: path.len(), last_name, separators: index.separators };
    let mut search = Search { index, text, wanted, question, keys_left: MAX_KEYS };
    if index.keyless > 0 {
        search.try_keyless()?;
    }
    let filter = index.filter.as_ref().first_chunk().expect("the filter has this size");
    Lookups { text, filter, search: &mut search }.run(&index.widths)
}

/// The loop that runs for every path. It has its own copy of what it reads, so that the optimiser
/// can keep that in registers.
struct Lookups<'a, 's, T> {
    text: Text<'a>,
    filter: &'a [u8; FILTER_BYTES],
    search: &'s mut Search<'a, T>,
}

impl<T: AsRef<[u8]>> Lookups<'_, '_, T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run(mut self, widths: &[Widths; KeySite::COUNT]) -> ControlFlow<Stop> {
        use KeySite::{Anywhere, End, InLastName, LastName, NameEnds, NameStarts, Names, Parent};
        let Text { length, last_name, .. } = self.text;
        let of = |site: KeySite| widths[site as usize];
        self.at(End, of(End), length)?;
        self.at(LastName, of(LastName), last_name)?;
        self.at(Parent, of(Parent), last_name.saturating_sub(BEFORE_LAST_NAME))?;
        if !(of(NameEnds).is_empty() && of(NameStarts).is_empty()) {
            self.each_name(
                #[cfg_attr(not(debug_assertions), inline(always))]
                |lookups, name| {
                    lookups.at(NameEnds, of(NameEnds), name.end)?;
                    lookups.at(NameStarts, of(NameStarts), name.start)?;
                    lookups.whole_name(name)
                },
            )?;
        } else if !of(Names).is_empty() {
            self.each_name(Self::whole_name)?;
        }
        self.each_offset(InLastName, of(InLastName), last_name)?;
        self.each_offset(Anywhere, of(Anywhere), 0)
    }

    /// The last name goes first, because it is the likeliest to match, and one match may be enough.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn each_name(
        &mut self,
        visit: impl Fn(&mut Self, Range<usize>) -> ControlFlow<Stop>,
    ) -> ControlFlow<Stop> {
        let Text { padded, length, last_name, separators } = self.text;
        visit(self, last_name..length)?;
        let (mut start, mut base) = (0, 0);
        loop {
            let mut ends = Window::<Native>::within(padded, base).any_of(&separators);
            while ends != 0 {
                let end = base + ends.trailing_zeros() as usize;
                visit(self, start..end)?;
                (start, ends) = (end + 1, ends & (ends - 1));
            }
            if start >= last_name {
                return ControlFlow::Continue(());
            }
            base += WIDTH;
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn whole_name(&mut self, Range { start, end }: Range<usize>) -> ControlFlow<Stop> {
        self.look_up(hash_of_name(self.text.bytes_before(end), end - start), end)
    }

    /// Looks up the keys of each of `widths` that start or end at the offset `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at(&mut self, site: KeySite, widths: Widths, at: usize) -> ControlFlow<Stop> {
        let bytes = match site.is_read_backwards() {
            true => self.text.bytes_before(at),
            false => self.text.bytes_from(at),
        };
        for width in widths.iter() {
            self.look_up(site.hash(bytes, width), at)?;
        }
        ControlFlow::Continue(())
    }

    /// Looks up the keys of each of `widths` at every offset from `first` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn each_offset(&mut self, site: KeySite, widths: Widths, first: usize) -> ControlFlow<Stop> {
        for width in widths.iter() {
            let mut bytes = 0;
            // Going backwards, each byte pushes the ones after it up.
            for (at, &byte) in self.text.padded[first..self.text.length].iter().enumerate().rev() {
                bytes = bytes << 8 | u64::from(byte);
                self.look_up(site.hash(bytes, width), first + at)?;
            }
        }
        ControlFlow::Continue(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn look_up(&mut self, hash: Hash, at: usize) -> ControlFlow<Stop> {
        let bit = hash.filter_bit();
        if u64::from_le_bytes(self.filter.as_chunks().0[bit / 64]) >> (bit % 64) & 1 == 0 {
            return ControlFlow::Continue(());
        }
        self.search.try_bucket(hash, at)
    }
}

/// What is needed only once a key has been found.
struct Search<'a, T> {
    index: &'a Index<T>,
    text: Text<'a>,
    wanted: Range<u32>,
    question: &'a mut dyn Question,
    keys_left: usize,
}

impl<T: AsRef<[u8]>> Search<'_, T> {
    #[cold]
    #[inline(never)]
    fn try_bucket(&mut self, hash: Hash, at: usize) -> ControlFlow<Stop> {
        let Some(keys_left) = self.keys_left.checked_sub(1) else {
            return ControlFlow::Break(Stop::NeedsMachine);
        };
        self.keys_left = keys_left;
        let buckets = Words::new(self.index.buckets.as_ref()).rows::<2>();
        let [start, end] = buckets[hash.slot(buckets.len())].map(u32::from_le_bytes);
        self.try_rules(start as usize..end as usize, hash, at)
    }

    #[inline(never)]
    fn try_keyless(&mut self) -> ControlFlow<Stop> {
        self.try_rules(0..self.index.keyless, Hash::default(), 0)
    }

    /// Tries those of `rules` whose key has this hash, and was read at the offset `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_rules(&mut self, rules: Range<usize>, hash: Hash, at: usize) -> ControlFlow<Stop> {
        for rule in &self.index.rules.as_ref().as_chunks().0[rules] {
            if Rule::read(rule).hash == hash {
                self.try_rule(rule, at)?;
            }
        }
        ControlFlow::Continue(())
    }

    /// This is out of line so that nothing is moved ahead of the loop, which seldom runs twice.
    #[inline(never)]
    fn try_rule(&mut self, rule: &[u8; Rule::BYTES], at: usize) -> ControlFlow<Stop> {
        let rule = Rule::read(rule);
        if !(self.wanted.contains(&rule.member)
            && self.text.fits(&rule, at, self.index.words.as_ref()))
        {
            return ControlFlow::Continue(());
        }
        if rule.verdict != Verdict::Matches {
            self.keys_left = self.keys_left.saturating_sub(self.text.length / BYTES_PER_KEY);
            match self.matches(rule.member, rule.verdict) {
                None => return ControlFlow::Break(Stop::NeedsMachine),
                Some(false) => return ControlFlow::Continue(()),
                Some(true) => {}
            }
        }
        self.wanted = self.question.take(rule.member, rule.is_exclusion);
        if self.wanted.is_empty() {
            ControlFlow::Break(Stop::Answered)
        } else {
            ControlFlow::Continue(())
        }
    }

    /// Whether `member` matches, given that the path fits a rule of it with this verdict.
    #[inline(never)]
    fn matches(&self, member: u32, verdict: Verdict) -> Option<bool> {
        let path = &self.text.padded[..self.text.length];
        let names = VisibleNames { from: 0, separators: self.text.separators };
        match verdict {
            Verdict::Matches => Some(true),
            Verdict::MatchesIfVisible | Verdict::ConfirmIfHidden
                if fast::are_visible(names, path) =>
            {
                Some(true)
            }
            Verdict::MatchesIfVisible => Some(false),
            Verdict::ConfirmIfHidden | Verdict::Confirm => self.question.confirm(member, path),
        }
    }
}

#[cfg(all(test, feature = "parse"))]
mod tests {
    use core::cell::Cell;

    use glob_compiler::internal::{Polarity, Program, Runner, SetPlan};
    use glob_compiler::{Options, Platform};

    use super::*;

    /// Wants every member, as `matches` does, and gives each the same answer.
    struct CountConfirms {
        answer: bool,
        count: Cell<usize>,
    }

    impl Question for CountConfirms {
        fn take(&mut self, _: u32, _: bool) -> Range<u32> {
            0..u32::MAX
        }

        fn confirm(&self, _: u32, _: &[u8]) -> Option<bool> {
            self.count.set(self.count.get() + 1);
            Some(self.answer)
        }
    }

    #[test]
    fn a_long_path_that_repeats_a_key_is_confirmed_once_and_then_left_to_the_machine() {
        let member =
            |number| (format!("**/d{number}/**/*a?b*/*"), Options::default(), Polarity::Include);
        let program = Program::with_mixed_options((0..100).map(member), Platform::Unix).unwrap();
        let SetPlan::Index(index) = program.set_plan(Runner::RunTime) else {
            panic!("the set has no index");
        };
        let path = "d7/".repeat(200) + &"x".repeat(MAX_KEYS * BYTES_PER_KEY);
        for answer in [false, true] {
            let mut question = CountConfirms { answer, count: Cell::new(0) };
            assert_eq!(search(&index.tables, path.as_bytes(), 0..u32::MAX, &mut question), None);
            assert_eq!(question.count.get(), 1, "when the member's answer is {answer}");
        }
    }
}
