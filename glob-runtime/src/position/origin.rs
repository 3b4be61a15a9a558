//! Where the members of a glob or a set say that they start.

use std::iter;
use std::path::Path;

use glob_layout::machine::{self as layout, ABSENT};
use glob_layout::walk::Case;
use glob_layout::words::Words;

use super::state::State;
use super::states::States;
use crate::machine::Machine;

pub struct Origin<'a> {
    pub row: layout::Origin,
    /// With `/` for each separator.
    pub lead: &'a str,
}

impl<'a> Origin<'a> {
    #[inline]
    pub fn all(machine: &Machine<'a>) -> impl Iterator<Item = Self> + use<'a> {
        let mut table = machine.tables.origins;
        iter::from_fn(move || {
            let (header, rest) = table.split_at_checked(4 * layout::Origin::WORDS)?;
            let row = layout::Origin::read(Words::new(header).row(0));
            let lead;
            (lead, table) = rest.split_at(row.spelling_bytes as usize);
            Some(Self { row, lead: str::from_utf8(lead).ok()? })
        })
    }

    pub fn case(&self) -> Case {
        if self.row.ignores_case == 0 { Case::Sensitive } else { Case::Insensitive }
    }

    pub fn is_relative(&self) -> bool {
        let first = Path::new(self.lead).components().next();
        let is_prefix = matches!(first, Some(std::path::Component::Prefix(_)));
        self.row.kind != layout::Origin::IN_HOME && !self.lead.starts_with('/') && !is_prefix
    }

    /// Whether the directory can lie outside the base.
    pub fn may_leave(&self) -> bool {
        !self.is_relative() || self.lead.contains("..")
    }

    /// Where the trie is in the directory, and the last member that matches the directory itself.
    pub fn entrance(&self) -> [Option<u32>; 2] {
        [self.row.node, self.row.itself].map(|word| Some(word).filter(|&word| word != ABSENT))
    }

    /// The members' states at the directory and inside it.
    pub fn states(&self, machine: &Machine<'_>) -> [States; 2] {
        let ([node, member], mut inside) = (self.entrance(), States::default());
        node.inspect(|&node| inside.stepper(machine).enter(node, b""));
        [States(member.map(State::InName).into_iter().collect()), inside]
    }
}
