//! What a walk has been asked for.

use glob_layout::walk::Following;

use super::Entry;
use super::screen::Screening;
use crate::position::filter::Filter;
use crate::position::patterns::Patterns;

pub type Predicate = Box<dyn Fn(&Entry) -> bool + Send + Sync>;

pub struct Options {
    pub filter: Filter,
    pub prunes: Vec<Predicate>,
    pub screening: Screening,
    pub follow_links: bool,
    pub max_depth: usize,
    pub sorted: bool,
    pub skip_hidden: bool,
    pub files_only: bool,
    pub same_file_system: bool,
}

impl Options {
    pub fn new(selection: Patterns) -> Self {
        Self {
            follow_links: selection.options().following == Following::All,
            filter: Filter::new(selection.for_walks()),
            prunes: Vec::new(),
            screening: Screening::default(),
            max_depth: usize::MAX,
            sorted: false,
            skip_hidden: false,
            files_only: false,
            same_file_system: false,
        }
    }

    /// Whether it is the selection that says which links to go through.
    pub fn goes_by_pattern(&self) -> bool {
        matches!(self.filter.selection, Patterns::AmongLinks(_))
    }
}
