//! A machine that was built at run time.

use glob_compiler::internal::Config;
use glob_layout::machine::Root;

use crate::home::HOME;
use crate::machine::Machine;

pub type Tables = glob_layout::machine::Tables<Vec<u8>>;

#[inline]
pub fn machine<'a>(tables: &'a Tables, config: &'a Config) -> Machine<'a> {
    let home = tables.root(Root::Home).and(HOME);
    Machine { separators: config.separators().as_bytes(), home, tables: tables.borrowed() }
}
