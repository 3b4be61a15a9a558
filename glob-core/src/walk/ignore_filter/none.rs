//! The ignore filter without the feature `ignore`, which keeps every entry. `ignore_files.rs` says
//! what each method is for.

use std::ffi::OsStr;
use std::path::Path;

use crate::FileType;
use crate::os::error::WalkError;
use crate::walk::listing::Handle;

#[derive(Default)]
pub struct IgnoreFiles(());

#[derive(Clone, Default)]
pub struct IgnoreFilter(());

impl IgnoreFiles {
    #[inline]
    pub fn above(&self, _root: &Path, _: FileType, _: &mut Vec<WalkError>) -> Option<IgnoreFilter> {
        Some(IgnoreFilter(()))
    }

    #[inline]
    pub fn enter(
        &self,
        _: &mut IgnoreFilter,
        _path: &Path,
        _: &mut Handle,
        _: &mut Vec<WalkError>,
    ) {
    }
}

impl IgnoreFilter {
    #[inline]
    pub fn is_active(&self) -> bool {
        false
    }

    #[inline]
    pub fn below(&self, _name: &[u8]) -> Self {
        Self(())
    }

    #[inline]
    pub fn keeps(&self, _name: &[u8], _: FileType) -> bool {
        true
    }

    #[inline]
    pub fn ignores_by_attribute(
        &self,
        _name: &OsStr,
        _: FileType,
        _has_attribute: impl FnOnce() -> bool,
    ) -> bool {
        false
    }
}
