//! Narrows the roots of a walk to the paths that `Walk::within` was given.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::named_paths::NamedPaths;
use super::roots::Root;
use crate::os::error::{WalkError, WalkErrorKind};
use crate::os::locator::Locator;

pub struct Within {
    pub paths: Vec<PathBuf>,
    /// Always [`narrow`]. Only `Walk::within` names that function, so the linker drops it from
    /// programs that walk whole trees.
    pub narrow: Narrow,
}

type Narrow = fn(&[PathBuf], &[PathBuf], &mut [Vec<Root>]) -> Vec<WalkError>;

/// Gives the root of each base the `paths` that lie in it, and drops the roots outside the bases.
/// Returns an error for each path that is missing, or that lies in no base.
#[inline]
pub fn narrow(
    paths: &[PathBuf],
    bases: &[PathBuf],
    roots_by_base: &mut [Vec<Root>],
) -> Vec<WalkError> {
    let mut is_found = vec![false; paths.len()];
    for (base, roots) in bases.iter().zip(roots_by_base) {
        let mut locator = Locator::new(base);
        let mut named_paths = NamedPaths::new();
        for (path, is_found) in paths.iter().zip(&mut is_found) {
            if let Some(names) = locator.names_to(path) {
                *is_found |= named_paths.insert(base, &names).is_ok();
            }
        }
        roots.retain(|root| root.path == *base);
        // A base that is excluded has no root.
        if let Some(root) = roots.first_mut() {
            root.named_paths = Some(Arc::new(named_paths));
        }
    }
    let lost = paths.iter().zip(is_found).filter(|(_, is_found)| !is_found);
    lost.map(|(path, _)| why_not_found(path)).collect()
}

fn why_not_found(path: &Path) -> WalkError {
    match path.symlink_metadata() {
        Ok(_) => WalkError::new(WalkErrorKind::OutsideBase, path),
        Err(error) => WalkError::io(error, path),
    }
}
