//! A list whose members have all been checked.

use crate::automaton::Budget;
use crate::ir::Polarity;
use crate::machine::Machine;
use crate::pattern::Pattern;
use crate::sieve::{self, Runner, Sieve};
use crate::syntax::Config;

#[derive(Clone, Debug)]
pub struct Set {
    pub config: Config,
    pub members: Vec<Member>,
}

#[derive(Clone, Debug)]
pub struct Member {
    pub pattern: Pattern,
    pub polarity: Polarity,
    pub line: Option<usize>,
}

impl Set {
    pub fn machine(&self) -> Machine {
        let members = self.members.iter().map(|member| {
            let (plain, rest) = member.pattern.split();
            (plain, rest, member.polarity)
        });
        Machine::new(members, &self.config, Budget::embedded)
    }

    /// The set as it matches a `Path`, if that differs.
    pub fn for_paths(&self) -> Option<Self> {
        let member = |own: &Member| Some(Member { pattern: own.pattern.for_paths()?, ..*own });
        let config = self.config.for_paths()?;
        Some(Self { config, members: self.members.iter().map(member).collect::<Option<_>>()? })
    }

    /// `None` if the machine is quicker on its own.
    pub fn sieve(&self, runner: Runner) -> Option<Sieve> {
        // Shared lanes can't tell long, plain starts apart as the machine's trie does.
        let is_deep =
            |member: &&Member| self.config.split_plain_start(member.pattern.as_str()).0.len() >= 8;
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
