//! What a walk makes of a member's origin.

use std::ffi::OsString;
use std::path::Path;
use std::sync::Arc;

use glob_layout::machine as layout;

use crate::home;
use crate::machine::Machine;
use crate::position::origin::Origin;
use crate::position::route::Route;
use crate::position::state::State;
use crate::position::states::States;
use crate::walk::WalkErrorKind;

impl Origin<'_> {
    /// The directory that the lead follows, if that is the home directory.
    pub fn home(&self) -> Result<Option<&'static Path>, WalkErrorKind> {
        match self.row.kind {
            layout::Origin::FROM_BASE => Ok(None),
            layout::Origin::IN_HOME => home::directory().map(Some).ok_or(WalkErrorKind::NoHome),
            _ => Err(WalkErrorKind::TooManyStarts),
        }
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
    pub fn states_by(&self, machine: &Machine<'_>, route: &Path) -> [States; 2] {
        if route.as_os_str().is_empty() {
            return self.states(machine);
        }
        let [node, member] = self.entrance();
        let on_route = |naming| {
            let mut route = Route::new(route, machine.joiner());
            (route.node, route.itself, route.naming) = (node, member, naming);
            States(vec![State::Route(Arc::new(route), 0)])
        };
        [States::default(), on_route(on_route(None).reach(machine).include.checked_sub(1))]
    }
}
