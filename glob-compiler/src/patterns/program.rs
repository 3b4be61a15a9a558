//! Checked patterns that are matched together. A glob is a program with one member.

use glob_layout::program::{Decision, Form};
use glob_layout::walk::SymlinkPolicy;

use super::{Options, Pattern};
use crate::automaton::Budget;
use crate::compile::index::Index;
use crate::compile::machine::Machine;
use crate::compile::prefilter::{self, Prefilter, Runner};
use crate::diagnostics::report::{self, Role};
use crate::diagnostics::{Error, Warning, visible};
use crate::ir::Polarity;
use crate::limits;
use crate::parse::{Config, DirectoryMatch, ErrorKind, Hidden, Scope, Semantics, SymlinkSeparator};
use crate::platform::Platform;

/// What both the code generator and the runtime compile their matchers from.
#[derive(Clone, Debug)]
pub struct Program {
    pub config: Config,
    pub members: Vec<Member>,
    /// The name that messages give the file which the members come from.
    pub(super) file: Option<String>,
    pub(super) skipped_lines: Vec<SkippedLine>,
}

#[derive(Clone, Debug)]
pub struct Member {
    pub pattern: Pattern,
    pub polarity: Polarity,
    /// The member's line, if it comes from a file.
    pub line: Option<usize>,
}

/// A line of an ignore file that git never matches. It is no member, and only causes a warning.
#[derive(Clone, Debug)]
pub struct SkippedLine {
    pub text: String,
    pub line: Option<usize>,
}

/// What a set finds its matching members with.
#[derive(Debug)]
pub enum SetPlan {
    Prefilter(Prefilter),
    Index(Index),
    Machine,
}

impl From<Pattern> for Program {
    fn from(pattern: Pattern) -> Self {
        let config = pattern.config().clone();
        Self::new(config, vec![Member { pattern, polarity: Polarity::Include, line: None }])
    }
}

impl Program {
    pub(super) fn new(config: Config, members: Vec<Member>) -> Self {
        Self { config, members, file: None, skipped_lines: Vec::new() }
    }

    /// A program whose members each have their own options. It takes those of the first.
    pub fn with_mixed_options(
        patterns: impl IntoIterator<Item = (String, Options, Polarity)>,
        target: Platform,
    ) -> Result<Self, Error> {
        let (mut members, mut positions) = (Vec::<Member>::new(), 0);
        for (index, (text, options, polarity)) in patterns.into_iter().enumerate() {
            let check = || {
                let pattern = Pattern::check(&text, &options.resolve(target)?, Role::Member)?;
                if let Some(first) = members.first() {
                    check_same_separators(&first.pattern, &pattern)?;
                }
                Ok(pattern)
            };
            let pattern = check().map_err(|error: Error| error.in_member(index))?;
            positions += pattern.positions();
            check_size(index + 1, positions)?;
            members.push(Member { pattern, polarity, line: None });
        }
        let config = match members.first() {
            Some(first) => first.pattern.config().clone(),
            None => Options::new().resolve(target)?,
        };
        Ok(Self::new(config, members))
    }

    /// The pattern of a program that was made from a glob.
    pub fn glob(&self) -> &Pattern {
        &self.members[0].pattern
    }

    /// The warnings of a set: those of the members in order, and then those of the skipped lines.
    pub fn warnings(&self) -> Vec<Warning> {
        let file = self.file.as_deref();
        let only_excludes = self.members.iter().all(|member| member.polarity == Polarity::Exclude);
        let mut warnings = Vec::new();
        for (index, Member { pattern, line, .. }) in self.members.iter().enumerate() {
            let locate = |warning: Warning| warning.in_member(Some(index), *line, file);
            if only_excludes && index == 0 {
                warnings.push(locate(report::only_exclusions(pattern.as_str(), pattern.config())));
            }
            warnings.extend(pattern.warnings_as(Role::Member).into_iter().map(locate));
        }
        for SkippedLine { text, line } in &self.skipped_lines {
            if let Err(error) = Pattern::check(text, &self.config, Role::Member) {
                warnings.push(error.into_warning().in_member(None, *line, file));
            }
        }
        warnings
    }

    /// Which symlinks a walk enters by default: the most that any member's dialect asks for.
    pub fn symlinks(&self) -> SymlinkPolicy {
        let policies = self.members.iter().map(|member| member.pattern.config().language.symlinks);
        policies.max().unwrap_or(self.config.language.symlinks)
    }

    /// A gitignore member also matches everything below the directories that it matches. So the
    /// ancestors of a path need to be checked only if the set has exclusions.
    pub fn decision(&self) -> Decision {
        let is_gitignore =
            |member: &Member| member.pattern.config().language.semantics == Semantics::Gitignore;
        if self.members.iter().all(is_gitignore)
            && self.members.iter().any(|member| member.polarity == Polarity::Exclude)
        {
            Decision::EachAncestor
        } else {
            Decision::LastMember
        }
    }

    /// The program in another form. `None` if this program itself serves for that use.
    pub fn form(&self, form: Form) -> Option<Self> {
        let is_needed = match form {
            Form::WindowsPaths => self.config.for_windows_paths().is_some(),
            Form::Symlinks => self.symlinks() == SymlinkPolicy::ByPattern,
            Form::Ancestors => {
                self.config.directory_match == DirectoryMatch::WithDescendants
                    && self.decision() == Decision::EachAncestor
            }
        };
        if !is_needed {
            return None;
        }
        let convert = |config: &Config, polarity| match form {
            Form::WindowsPaths => config.for_windows_paths(),
            Form::Ancestors => Some(config.for_ancestors()),
            Form::Symlinks => {
                Some(config.for_symlinks(match (config.language.symlinks, polarity) {
                    // An exclusion holds whichever way a path was found.
                    (SymlinkPolicy::ByPattern, Polarity::Include) => {
                        SymlinkSeparator::StopsGlobstar
                    }
                    _ => SymlinkSeparator::Ordinary,
                }))
            }
        };
        let members = self.members.iter().map(|member| {
            let config = convert(member.pattern.config(), member.polarity)?;
            Some(Member { pattern: member.pattern.in_form(config), ..*member })
        });
        Some(Self::new(convert(&self.config, Polarity::Include)?, members.collect::<Option<_>>()?))
    }

    pub fn machine(&self) -> Machine {
        let members = self.members.iter().map(|member| {
            let (leading_text, rest) = member.pattern.split(&self.config);
            (leading_text, rest, member.polarity)
        });
        Machine::new(members, &self.config, Budget::embedded)
    }

    /// Chooses what a set finds its matching members with.
    pub fn set_plan(&self, runner: Runner) -> SetPlan {
        let loose = |member: &Member| (member.pattern.loose_ir(), member.polarity);
        let index = |members: &mut dyn ExactSizeIterator<Item = _>| {
            Index::new(members, self.config.separator_set().as_pair()?)
        };
        if self.members.len() > prefilter::LANES {
            if self.suits_a_trie() {
                return SetPlan::Machine;
            }
            let index = index(&mut self.members.iter().map(loose));
            return index.map_or(SetPlan::Machine, SetPlan::Index);
        }
        let members: Vec<_> = self.members.iter().map(loose).collect();
        let plan = |member: usize| self.members[member].pattern.plan();
        let prefilter = Prefilter::new(&members, &plan, &self.config, runner);
        let time_to_beat = prefilter.as_ref().map_or(f32::INFINITY, |prefilter| prefilter.time);
        if time_to_beat > Index::LEAST_TIME
            && let Some(index) = index(&mut members.into_iter())
            && index.time < time_to_beat
        {
            return SetPlan::Index(index);
        }
        prefilter.map_or(SetPlan::Machine, SetPlan::Prefilter)
    }

    /// Whether most members start with long literals, as in a list of owners, and hardly any with a
    /// wildcard. The machine's trie tells such members apart sooner than an index does, in which
    /// many of them would have the same key. But where wildcards must keep off hidden names or may
    /// cross separators, the machine runs an automaton to the end of the path for each such member.
    fn suits_a_trie(&self) -> bool {
        let config = &self.config;
        if config.hidden_names() != Hidden::Matched || config.wildcard_scope() != Scope::WithinNames
        {
            return false;
        }
        let lengths = || self.members.iter().map(|member| member.pattern.leading_text().len());
        let with_long_literal = lengths().filter(|&length| length >= 8).count();
        let with_no_literal = lengths().filter(|&length| length == 0).count();
        let total = self.members.len();
        4 * with_long_literal > 3 * total && 32 * with_no_literal <= total
    }
}

fn check_same_separators(first: &Pattern, pattern: &Pattern) -> Result<(), Error> {
    let (expected, found) = (first.config(), pattern.config());
    if expected.separator_set() == found.separator_set()
        && expected.for_windows_paths().is_some() == found.for_windows_paths().is_some()
    {
        return Ok(());
    }
    let rule = format!(
        "the members of a set must have the same separators, but `{}` has {:?} and the first has {:?}",
        visible(&pattern.as_str().chars().take(100).collect::<String>()),
        found.separators(),
        expected.separators()
    );
    Err(Error::plain(ErrorKind::InvalidOptions, rule))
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
