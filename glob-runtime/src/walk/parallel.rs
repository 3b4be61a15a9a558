//! The walk on rayon's threads. Each task is a serial walker, which gives work away while there
//! are threads without any.

use std::ops::ControlFlow;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use rayon::Scope;

use super::options::Options;
use super::walker::{Step, Walker};
use super::{Entry, MOST_OPEN, Walk, WalkError};
use crate::raw;

/// What a walker may have open beside its last directories: the first, a listing, and one being opened.
const ALWAYS_OPEN: usize = 3;

impl Walk {
    /// Calls `visit` with each result, in no order, from this thread and those of the current rayon
    /// pool. As many work at once as the pool has, if the limit on open files allows.
    ///
    /// Once a call returns `Break` the walk stops, though calls that other threads have begun still
    /// finish. The results are those that iterating would give; [`sorted`](Self::sorted) is ignored.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    ///
    /// glob_runtime::glob!("**/*.rs").walk("src").par_for_each(|entry| match entry {
    ///     Ok(entry) => ControlFlow::Continue(println!("{}", entry.path().display())),
    ///     Err(_) => ControlFlow::Break(()),
    /// });
    /// ```
    pub fn par_for_each(
        mut self,
        visit: impl Fn(Result<Entry, WalkError>) -> ControlFlow<()> + Sync,
    ) {
        self.options.sorted = false;
        self.find_roots();
        if self.errors.into_iter().try_for_each(|error| visit(Err(error))).is_break() {
            return;
        }
        let threads = rayon::current_num_threads();
        let (tasks, is_stopped) = Default::default();
        // A task more than there are threads lets one that runs out find work waiting. But a caller
        // from outside the pool already makes one thread more, which must not add to those at work.
        let has_spare = threads > 1 && rayon::current_thread_index().is_some();
        // Half of the files that the process may have open are left to the rest of it.
        let files = raw::open_file_limit().unwrap_or(1024) / 2;
        let most_tasks = (threads + usize::from(has_spare)).min(files / (2 + ALWAYS_OPEN)).max(1);
        let most_open = (files / most_tasks).saturating_sub(ALWAYS_OPEN).clamp(1, MOST_OPEN);
        let shared = Shared { options: &self.options, visit, tasks, most_tasks, is_stopped };
        let roots =
            self.roots.map(|root| Walker::new(root, &self.options, self.pruner.clone(), most_open));
        // Starting here spares a short walk the wait for a thread to wake.
        rayon::in_place_scope(|scope| {
            for walker in self.walker.into_iter().chain(roots) {
                shared.tasks.fetch_add(1, Relaxed);
                shared.run(scope, walker);
            }
        });
    }
}

struct Shared<'a, F> {
    options: &'a Options,
    visit: F,
    /// Those running and those waiting.
    tasks: AtomicUsize,
    most_tasks: usize,
    is_stopped: AtomicBool,
}

impl<F: Fn(Result<Entry, WalkError>) -> ControlFlow<()> + Sync> Shared<'_, F> {
    #[inline]
    fn report(&self, result: Result<Entry, WalkError>) {
        if (self.visit)(result).is_break() {
            self.is_stopped.store(true, Relaxed);
        }
    }

    fn share<'s>(&'s self, scope: &Scope<'s>, walker: &mut Walker) {
        let has_room = self.tasks.fetch_add(1, Relaxed) < self.most_tasks;
        match has_room.then(|| walker.share()).flatten() {
            Some(share) => scope.spawn(move |scope| self.run(scope, share)),
            None => _ = self.tasks.fetch_sub(1, Relaxed),
        }
    }

    /// `walker` must have been counted in `tasks`.
    fn run<'s>(&'s self, scope: &Scope<'s>, mut walker: Walker) {
        while !self.is_stopped.load(Relaxed) {
            match walker.advance(self.options) {
                Step::Done => break,
                Step::Found(file_type) => self.report(Ok(walker.entry(self.options, file_type))),
                Step::Moved => {
                    walker.errors.drain(..).for_each(|error| self.report(Err(error)));
                    if self.tasks.load(Relaxed) < self.most_tasks {
                        self.share(scope, &mut walker);
                    }
                }
            }
        }
        self.tasks.fetch_sub(1, Relaxed);
    }
}
