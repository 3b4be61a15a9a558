//! A list whose members have all been checked.

use crate::automaton::Budget;
use crate::ir::Polarity;
use crate::machine::Machine;
use crate::pattern::Pattern;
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
        let members = self.members.iter().map(|member| (member.pattern.ir(), member.polarity));
        Machine::new(members, &self.config, Budget::embedded)
    }
}
