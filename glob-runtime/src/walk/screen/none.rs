//! The screen that keeps everything.

use std::collections::VecDeque;
use std::path::Path;

use crate::FileType;
use crate::walk::WalkError;
use crate::walk::listing::Contents;

#[derive(Default)]
pub struct Screening(());

#[derive(Clone, Default)]
pub struct Screen(());

impl Screening {
    /// What holds in `root` by the files above it. `None` if they keep it out.
    #[inline]
    pub fn above(&self, _root: &Path, _: &mut VecDeque<WalkError>) -> Option<Screen> {
        Some(Screen(()))
    }

    /// Adds the files of the directory at `path`.
    #[inline]
    pub fn enter(
        &self,
        _: &mut Screen,
        _path: &Path,
        _: Contents<'_>,
        _: &mut VecDeque<WalkError>,
    ) {
    }
}

impl Screen {
    /// What holds in the directory `name`, before it is entered.
    #[inline]
    pub fn below(&self, _name: &[u8]) -> Self {
        Self(())
    }

    #[inline]
    pub fn keeps(&self, _name: &[u8], _: FileType) -> bool {
        true
    }
}
