//! A list whose members have all been checked.

use glob_layout::walk::{Decision, Following};

use crate::advice::{self, Role};
use crate::automaton::Budget;
use crate::error::Error;
use crate::fault::{ErrorKind, visible};
use crate::ir::Polarity;
use crate::limits;
use crate::machine::Machine;
use crate::options::Options;
use crate::pattern::Pattern;
use crate::platform::Platform;
use crate::sieve::{self, Runner, Sieve};
use crate::syntax::{Config, Crossing, Extent, Statement};
use crate::warning::Warning;

#[derive(Clone, Debug)]
pub struct Set {
    pub config: Config,
    pub members: Vec<Member>,
    /// What messages call the file that the members with a line come from.
    pub file: Option<String>,
    /// Of the lines that are no members, as git never matches them.
    pub passed_over: Vec<Warning>,
}

#[derive(Clone, Debug)]
pub struct Member {
    pub pattern: Pattern,
    pub polarity: Polarity,
    pub line: Option<usize>,
}

impl Set {
    fn new(config: Config, members: Vec<Member>) -> Self {
        Self { config, members, file: None, passed_over: Vec::new() }
    }

    pub fn machine(&self) -> Machine {
        let members = self.members.iter().map(|member| {
            let (plain, rest) = member.pattern.split(&self.config);
            (plain, rest, member.polarity)
        });
        Machine::new(members, &self.config, Budget::embedded)
    }

    /// Members with options of their own. The set has those of the first.
    pub fn of_patterns(
        patterns: impl IntoIterator<Item = (String, Options, Polarity)>,
        target: Platform,
    ) -> Result<Self, Error> {
        let (mut members, mut positions) = (Vec::<Member>::new(), 0);
        for (index, (text, options, polarity)) in patterns.into_iter().enumerate() {
            let checked = options
                .resolve(target)
                .and_then(|config| Pattern::counted(&text, config, Role::Member));
            let (pattern, count) = checked.map_err(|error| error.in_member(index))?;
            let (first, own) = (
                members.first().map_or(&pattern, |first| &first.pattern).config(),
                pattern.config(),
            );
            if first.separator_set() != own.separator_set()
                || first.for_paths().is_some() != own.for_paths().is_some()
            {
                let rule = format!(
                    "the members of a set must have the same separators, but `{}` has {:?} and the first has {:?}",
                    visible(&text.chars().take(100).collect::<String>()),
                    own.separators(),
                    first.separators()
                );
                return Err(Error::plain(ErrorKind::InvalidOptions, rule).in_member(index));
            }
            positions += count;
            check_size(index + 1, positions)?;
            members.push(Member { pattern, polarity, line: None });
        }
        let config = match members.first() {
            Some(first) => first.pattern.config().clone(),
            None => Options::new().resolve(target)?,
        };
        Ok(Self::new(config, members))
    }

    /// In order of their members, and then those of the lines that were passed over.
    pub fn warnings(&self) -> Vec<Warning> {
        let only_excludes = self.members.iter().all(|member| member.polarity == Polarity::Exclude);
        let of_member = |(index, Member { pattern, line, .. }): (usize, &Member)| {
            let (text, config, line) = (pattern.as_str(), pattern.config(), *line);
            let of_set =
                (only_excludes && index == 0).then(|| advice::only_exclusions(text, config));
            let all = of_set.into_iter().chain(advice::warnings(text, config, Role::Member));
            all.map(move |warning| warning.in_member(Some(index), line, self.file.as_deref()))
        };
        self.members
            .iter()
            .enumerate()
            .flat_map(of_member)
            .chain(self.passed_over.clone())
            .collect()
    }

    /// The most that any member's dialect asks for.
    pub fn following(&self) -> Following {
        let own = self.members.iter().map(|member| member.pattern.config().language.following);
        own.max().unwrap_or(self.config.language.following)
    }

    /// The set as a walk reads it that goes through links by the pattern, if one does.
    pub fn for_links(&self) -> Option<Self> {
        (self.following() == Following::ByPattern).then(|| {
            let member =
                |own: &Member| Member { pattern: own.pattern.for_links(own.polarity), ..*own };
            Self::new(
                self.config.crossing(Crossing::Free),
                self.members.iter().map(member).collect(),
            )
        })
    }

    /// Without exclusions, git's way comes to the same as the usual one.
    pub fn decision(&self) -> Decision {
        let ignores = |own: &Member| own.pattern.config().language.statement == Statement::Ignores;
        let excludes = |own: &Member| own.polarity == Polarity::Exclude;
        match self.members.iter().all(ignores) && self.members.iter().any(excludes) {
            true => Decision::ByLevel,
            false => Decision::ByLastMember,
        }
    }

    /// The set that judges one level of a path, if the decision is by level.
    pub fn for_levels(&self) -> Option<Self> {
        let member = |own: &Member| Member { pattern: own.pattern.at_own_level(), ..*own };
        let is_needed =
            self.config.extent == Extent::AllBelow && self.decision() == Decision::ByLevel;
        is_needed.then(|| {
            Self::new(self.config.at_own_level(), self.members.iter().map(member).collect())
        })
    }

    /// The set as it matches a `Path`, if that differs.
    pub fn for_paths(&self) -> Option<Self> {
        let member = |own: &Member| Some(Member { pattern: own.pattern.for_paths()?, ..*own });
        let config = self.config.for_paths()?;
        Some(Self::new(config, self.members.iter().map(member).collect::<Option<_>>()?))
    }

    /// `None` if the machine is quicker on its own.
    pub fn sieve(&self, runner: Runner) -> Option<Sieve> {
        // Shared lanes can't tell long, plain starts apart as the machine's trie does.
        let is_deep = |member: &&Member| member.pattern.plain_start().len() >= 8;
        let is_for_the_trie =
            || 4 * self.members.iter().filter(is_deep).count() > 3 * self.members.len();
        if self.members.len() > sieve::MOST_MEMBERS
            || (self.members.len() > sieve::LANES && is_for_the_trie())
        {
            return None;
        }
        let members = self.members.iter().map(|member| (member.pattern.ir(), member.polarity));
        Sieve::new(&members.collect::<Vec<_>>(), &self.config, runner)
    }
}

pub fn check_size(members: usize, positions: u64) -> Result<(), Error> {
    let rule = if members > limits::MEMBERS {
        "the set has more members than the limit of 100,000"
    } else if positions > limits::SET_POSITIONS {
        "the set's members exceed the limit of 10,000,000 positions"
    } else {
        return Ok(());
    };
    Err(Error::plain(ErrorKind::SetTooLarge, rule))
}
