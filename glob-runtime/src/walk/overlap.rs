//! Keeps the entries that several bases lead to from coming more than once.
//!
//! Each base has its own depths, relative paths and ignore files, so none can stand for another, and
//! each is walked. What is found where two of them meet is remembered by its real path.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use super::disk;
use super::roots::{Root, Shared};
use super::visit::Visit;
use super::walker::Walker;

/// What the visitor made of each entry that another root may lead to.
#[derive(Default)]
pub struct Seen(Mutex<BTreeMap<PathBuf, Visit>>);

/// Tells each root, of those of several bases, which part of it the others reach.
pub fn mark(bases: &mut [Vec<Root>]) {
    let mut all = Vec::new();
    for (base, roots) in bases.iter_mut().enumerate() {
        all.extend(
            roots.iter_mut().filter_map(|root| Some((disk::real_path(&root.path)?, base, root))),
        );
    }
    all.sort_by(|left, right| left.0.cmp(&right.0));
    let mut parts = vec![Vec::new(); all.len()];
    for (outer, (real, base, _)) in all.iter().enumerate() {
        let within = all.iter().enumerate().skip(outer + 1);
        for (inner, below) in
            within.map_while(|(at, own)| Some((at, own.0.strip_prefix(real).ok()?)))
        {
            if all[inner].1 != *base {
                parts[outer].push(below.to_owned());
                parts[inner] = vec![PathBuf::new()];
            }
        }
    }
    for ((real, _, root), parts) in
        all.into_iter().zip(parts).filter(|(_, parts)| !parts.is_empty())
    {
        root.shared = Some(Arc::new(Shared { real, parts: parts.into_iter().collect() }));
    }
}

impl Seen {
    /// What came of the walker's entry when it was first found. If that is now, `visit` says.
    #[inline(always)]
    pub fn once(&self, walker: &mut Walker, visit: impl FnOnce(&mut Walker) -> Visit) -> Visit {
        let Some(real) = walker
            .path()
            .root
            .shared
            .as_ref()
            .and_then(|own| own.real_path(walker.path().below_root()))
        else {
            return visit(walker);
        };
        let seen = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let known = seen().get(&real).copied();
        known.unwrap_or_else(|| {
            let next = visit(walker);
            seen().insert(real, next);
            next
        })
    }
}
