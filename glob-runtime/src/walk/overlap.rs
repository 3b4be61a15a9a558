//! Keeps the entries that several bases lead to from coming more than once.
//!
//! Each base has its own depths, relative paths and ignore files, so none can stand for another, and
//! each is walked. What is found where two of them meet is remembered by its real path.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use super::disk;
use super::roots::Root;
use super::visit::Visit;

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
    let seen = Arc::new(Mutex::new(BTreeMap::<PathBuf, Visit>::new()));
    for ((real, _, root), parts) in all.into_iter().zip(parts).filter(|own| !own.1.is_empty()) {
        let (parts, start, seen) =
            (BTreeSet::from_iter(parts), root.relative.clone(), seen.clone());
        root.once = Some(Arc::new(move |relative, visit| {
            let is_shared = |below: &&Path| below.ancestors().any(|above| parts.contains(above));
            let Some(below) = relative.strip_prefix(&start).ok().filter(is_shared) else {
                return visit();
            };
            let (real, seen) =
                (real.join(below), || seen.lock().unwrap_or_else(PoisonError::into_inner));
            let known = seen().get(&real).copied();
            known.unwrap_or_else(|| {
                let next = visit();
                seen().insert(real, next);
                next
            })
        }));
    }
}
