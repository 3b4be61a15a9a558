//! Builds a set's *index*: a hash table from a few bytes of a path to the members that need them.
//!
//! # The idea
//!
//! Nearly every real member has a literal at the start or the end of some name. A few of those bytes
//! become its *key*. A path is hashed at each site that has keys, and meets only the members whose
//! key it has. So the time depends on the number of names in the path, and hardly on the size of the
//! set.
//!
//! What is filed under a key is a *rule*, which compares up to three literals and the gaps between
//! them. For most members that is the whole match, so they need no code and no automaton. Any other
//! member must be *confirmed* by its own plan once a path fits its rule.
//!
//! # An example
//!
//! ```text
//! member            key                      head       gap           inner    gap       tail
//! **/*.rs           `.rs` at the end                    Anything                         .rs
//! **/target/**      the whole name `target`             Directories   target   Below
//! src/**/test_*.py  `tes` starting a name    src/       Directories   test_    InName    .py
//! ```
//!
//! The path `src/test_a.rs` has the first key and the third. It fits the first rule. For the third,
//! the inner literal is compared where the key was found, and it fits, but the tail doesn't.
//!
//! # The steps
//!
//! 1. [`outline`] multiplies out a member's groups, and reduces each branch to literals and gaps.
//! 2. [`keys`] lists the keys that each outline could have.
//! 3. [`choose`] picks among them, so that few lookups leave few rules to try.
//! 4. This module writes the tables that [`glob_layout::index`] describes.

mod choose;
mod keys;
mod outline;

use glob_layout::index::{
    self as layout, FILTER_BYTES, Gap, Origin, Rule, Verdict, WORD_BYTES, Word,
};
use keys::Key;
use outline::{Byte, Outline, Outliner};

use crate::ir::{Anchor, HiddenPaths, LooseIr, Polarity};

/// An index is left out if a path would take longer than this, in the units of [`choose`], and a
/// little more for each member. That happens if many members have no key or the same key, and the
/// machine then does better, because it matches them all at once.
const MAX_TIME: f32 = 300.0;
const MAX_TIME_PER_MEMBER: f32 = 3.0;

#[derive(Debug)]
pub struct Index {
    pub tables: layout::Index<Vec<u8>>,
    /// The members that may have to be confirmed, in ascending order.
    pub to_confirm: Vec<u32>,
    /// An estimate of the time for a path, in nanoseconds, roughly.
    pub time: f32,
}

/// The member that an outline belongs to.
#[derive(Clone, Copy)]
struct Owner {
    member: u32,
    polarity: Polarity,
    hidden_paths: HiddenPaths,
}

impl Index {
    /// The time that a path takes beyond its lookups and rules. It is set so that the estimates of an
    /// index and of a prefilter can be compared.
    pub const LEAST_TIME: f32 = 35.0;

    /// `None` if a member starts with `~/`, or if the machine is quicker.
    pub fn new(
        members: &mut dyn ExactSizeIterator<Item = (LooseIr, Polarity)>,
        separators: [u8; 2],
    ) -> Option<Self> {
        let max_time = MAX_TIME + MAX_TIME_PER_MEMBER * members.len() as f32;
        let mut outliner = Outliner::new(separators);
        let (mut outlines, mut owners) = (Vec::new(), Vec::new());
        for (member, (LooseIr { ir, hidden_paths }, polarity)) in (0..).zip(members) {
            if ir.anchor == Anchor::Home {
                return None;
            }
            outlines.append(&mut outliner.outlines(&ir.nodes));
            owners.resize(outlines.len(), Owner { member, polarity, hidden_paths });
        }
        let choice = choose::choose(&outlines, outliner.separator);
        if choice.time > max_time {
            return None;
        }

        let (mut rules, mut words, mut to_confirm) = (Vec::new(), Vec::new(), Vec::new());
        for ((outline, key), &owner) in outlines.iter().zip(&choice.keys).zip(&owners) {
            let rule = rule(outline, key.as_ref(), owner, outliner.separator, &mut words);
            if matches!(rule.verdict, Verdict::ConfirmIfHidden | Verdict::Confirm) {
                to_confirm.push(rule.member);
            }
            rules.push(rule);
        }
        to_confirm.dedup();
        let Buckets { keyless, filter, buckets, rules } = Buckets::new(&rules, &choice.keys);
        let tables = layout::Index {
            widths: choice.widths,
            separators,
            fallback: outliner.fallback,
            has_exclusions: owners.iter().any(|owner| owner.polarity == Polarity::Exclude),
            keyless,
            filter,
            buckets,
            rules,
            words,
        };
        Some(Self { tables, to_confirm, time: Self::LEAST_TIME + choice.time })
    }
}

/// The rule for an outline that is filed under `key`. Its words are appended to `words`.
fn rule(
    outline: &Outline,
    key: Option<&Key>,
    owner: Owner,
    separator: Byte,
    words: &mut Vec<u8>,
) -> Rule {
    let inner = outline.inner(key, separator);
    let verdict = match owner.hidden_paths {
        _ if !outline.is_decided_with(inner.as_ref()) => Verdict::Confirm,
        HiddenPaths::Matched => Verdict::Matches,
        HiddenPaths::Rejected(names) if names.from == 0 => Verdict::MatchesIfVisible,
        HiddenPaths::Rejected(_) | HiddenPaths::Undecided => Verdict::ConfirmIfHidden,
    };
    let literal = |index| &outline.bytes[outline.literal(index)];
    let tail = outline.gaps.len();
    let middle = inner.as_ref().map_or(0, |inner| inner.literal);
    let unless_head = |index| if index == 0 { &[] } else { literal(index) };
    let literals = [literal(0), unless_head(middle), unless_head(tail)];
    // The literals that the rule leaves out become part of a gap.
    let gap = |gaps: &[(usize, Gap)]| match gaps {
        [] => Gap::Nothing,
        [(_, only)] => *only,
        _ => Gap::Anything,
    };

    let first_word = (words.len() / Word::BYTES) as u32;
    for bytes in literals.iter().rev().flat_map(|literal| literal.chunks(WORD_BYTES)) {
        words.extend(word(bytes).bytes());
    }
    Rule {
        hash: key.map(|key| key.hash).unwrap_or_default(),
        member: owner.member,
        is_exclusion: owner.polarity == Polarity::Exclude,
        verdict,
        lengths: literals.map(|literal| literal.len() as u8),
        gaps: [gap(&outline.gaps[..middle]), gap(&outline.gaps[middle..])],
        origin: inner.as_ref().map_or(Origin::Head, |inner| inner.origin),
        back: inner.map_or(0, |inner| inner.back as u8),
        first_word,
    }
}

fn word(bytes: &[Byte]) -> Word {
    bytes.iter().rfold(Word::default(), |word, byte| Word {
        value: word.value << 8 | u64::from(byte.value),
        mask: word.mask << 8 | u64::from(byte.mask),
    })
}

/// The tables that lead from a hash to its rules.
struct Buckets {
    keyless: usize,
    filter: Vec<u8>,
    buckets: Vec<u8>,
    rules: Vec<u8>,
}

impl Buckets {
    /// Sorts `rules` into their buckets by counting. Those without a key go before all others.
    fn new(rules: &[Rule], keys: &[Option<Key>]) -> Self {
        let count = 2 * rules.len() + 1;
        let group = |key: &Option<Key>| key.map_or(0, |key| 1 + key.hash.slot(count));
        let mut ends = vec![0_u32; 1 + count];
        for key in keys {
            ends[group(key)] += 1;
        }
        for index in 1..ends.len() {
            ends[index] += ends[index - 1];
        }
        let keyless = ends[0] as usize;
        let mut buckets = Vec::with_capacity(8 * count);
        for range in ends.windows(2) {
            buckets.extend_from_slice([range[0], range[1]].map(u32::to_le_bytes).as_flattened());
        }

        let mut filter = vec![0; FILTER_BYTES];
        let mut sorted = vec![0; rules.len() * Rule::BYTES];
        // Each bucket fills from its end, so the last member is tried first.
        for (rule, key) in rules.iter().zip(keys) {
            let end = &mut ends[group(key)];
            *end -= 1;
            sorted[*end as usize * Rule::BYTES..][..Rule::BYTES].copy_from_slice(&rule.bytes());
            if key.is_some() {
                let bit = rule.hash.filter_bit();
                filter[bit / 8] |= 1 << (bit % 8);
            }
        }
        Self { keyless, filter, buckets, rules: sorted }
    }
}
