//! Where the members of a glob or a set say that they start.

use std::ffi::OsString;
use std::iter;
use std::path::Path;
use std::sync::Arc;

use glob_layout::machine::{self as layout, ABSENT};
use glob_layout::walk::Case;
use glob_layout::words::Words;

use crate::home;
use crate::machine::Machine;
use crate::position::route::Route;
use crate::position::state::State;
use crate::position::states::States;
use crate::walk::WalkErrorKind;

pub struct Origin<'a> {
    row: layout::Origin,
    /// With `/` for each separator.
    pub lead: &'a str,
}

impl<'a> Origin<'a> {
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

    /// The directory that the lead follows, if that is the home directory.
    pub fn home(&self) -> Result<Option<&'static Path>, WalkErrorKind> {
        match self.row.kind {
            layout::Origin::FROM_BASE => Ok(None),
            layout::Origin::IN_HOME => home::directory().map(Some).ok_or(WalkErrorKind::NoHome),
            _ => Err(WalkErrorKind::TooManyStarts),
        }
    }

    pub fn is_relative(&self) -> bool {
        let first = Path::new(self.lead).components().next();
        let is_prefix = matches!(first, Some(std::path::Component::Prefix(_)));
        self.row.kind != layout::Origin::IN_HOME && !self.lead.starts_with('/') && !is_prefix
    }

    /// The directory as the members match it, with a separator after it.
    pub fn spelling(&self, machine: &Machine<'_>) -> OsString {
        let home = self.home().ok().flatten().filter(|home| home.parent().is_some());
        let (mut text, joiner) = (OsString::from(home.unwrap_or("".as_ref())), [machine.joiner()]);
        let joiner = String::from_utf8_lossy(&joiner);
        self.lead.split_terminator('/').for_each(|name| text.push(format!("{name}{joiner}")));
        text
    }

    /// The members' states at a root and inside it, if `route` leads from there to the origin.
    pub fn states(&self, machine: &Machine<'_>, route: &Path) -> [States; 2] {
        let present = |word: u32| Some(word).filter(|&word| word != ABSENT);
        let (node, member) = (present(self.row.node), present(self.row.itself));
        let (mut itself, mut inside) = (States::default(), States::default());
        if route.as_os_str().is_empty() {
            itself.0.extend(member.map(State::InName));
            node.inspect(|&node| inside.stepper(machine).enter(node, b""));
            return [itself, inside];
        }
        let on_route = |naming| {
            let mut route = Route::new(route, machine.joiner());
            (route.node, route.itself, route.naming) = (node, member, naming);
            States(vec![State::Route(Arc::new(route), 0)])
        };
        [itself, on_route(on_route(None).reach(machine).include.checked_sub(1))]
    }
}
