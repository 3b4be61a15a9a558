//! The options of a walk. The methods of `Walk` that set them say what they mean.

use glob_layout::walk::SymlinkPolicy;

use super::Entry;
use super::ignore_filter::IgnoreFiles;
use super::within::Within;
use crate::FileType;
use crate::filter::Filter;
use crate::program::Program;

pub type Predicate = Box<dyn Fn(&Entry) -> bool + Send + Sync>;

pub struct Options {
    pub filter: Filter,
    /// The functions that were given to `Walk::prune`.
    pub prunes: Vec<Predicate>,
    pub ignore_files: IgnoreFiles,
    pub within: Option<Within>,
    pub follow_links: bool,
    pub min_depth: usize,
    pub max_depth: usize,
    pub sorted: bool,
    pub skip_hidden: bool,
    pub files_only: bool,
    pub same_file_system: bool,
}

impl Options {
    pub fn new(selection: Program) -> Self {
        Self {
            follow_links: selection.options().symlinks == SymlinkPolicy::Always,
            filter: Filter::for_walk(selection),
            prunes: Vec::new(),
            ignore_files: IgnoreFiles::default(),
            within: None,
            min_depth: 0,
            max_depth: usize::MAX,
            sorted: false,
            skip_hidden: false,
            files_only: false,
            same_file_system: false,
        }
    }

    /// Whether the options allow a result of this type at this depth.
    #[inline]
    pub fn may_yield(&self, file_type: FileType, depth: usize) -> bool {
        (file_type.is_file() || !self.files_only)
            && (self.min_depth..=self.max_depth).contains(&depth)
    }
}
