//! A list whose members have all been checked.

use crate::automaton::Budget;
use crate::ir::{Ir, Polarity};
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
        Machine::new(self.lowered(), &self.config, Budget::embedded)
    }

    /// `None` if the machine is quicker on its own.
    pub fn sieve(&self, runner: Runner) -> Option<Sieve> {
        if self.members.len() > sieve::MOST_MEMBERS {
            return None;
        }
        Sieve::new(&self.lowered().collect::<Vec<_>>(), &self.config, runner)
    }

    fn lowered(&self) -> impl Iterator<Item = (Ir, Polarity)> {
        self.members.iter().map(|member| (member.pattern.ir(), member.polarity))
    }
}
