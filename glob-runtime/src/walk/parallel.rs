//! The walk on rayon's threads. Each task is a serial walker, which gives work away while there
//! are threads without any.
//!
//! What it gives away waits in a queue. Threads of the pool are invited to help, but the caller
//! takes from the queue too, so a walk ends even if all of them are waiting for its results.

use std::any::Any;
use std::ops::ControlFlow;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

use super::options::Options;
use super::walker::{Step, Walker};
use super::{Entry, MOST_OPEN, Walk, WalkError};
use crate::raw::{self, Loan};

/// What a walker may have open beside its last directories: the first, a listing, and one being opened.
const ALWAYS_OPEN: usize = 3;

impl Walk {
    /// Calls `visit` with each result, in no order, from this thread and those of the current rayon
    /// pool. As many work at once as the pool has, if the limit on open files allows.
    ///
    /// Once a call returns `Break` the walk stops, though calls that other threads have begun still
    /// finish. A panic stops it in the same way, and then goes on in this thread. The results are
    /// those that iterating would give; [`sorted`](Self::sorted) is ignored.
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
        // Half of the files that the process may have open are left to the rest of it.
        let files = raw::open_file_limit().unwrap_or(1024) / 2;
        // A task more than there are threads lets one that runs out find work waiting.
        let most_tasks = (threads + usize::from(threads > 1)).min(files / (2 + ALWAYS_OPEN)).max(1);
        let most_open = (files / most_tasks).saturating_sub(ALWAYS_OPEN).clamp(1, MOST_OPEN);
        let (queue, changed, loan, tasks, is_stopped) = Default::default();
        let (options, most_helpers) = (&self.options, threads - 1);
        let shared = Shared {
            options,
            visit,
            queue,
            changed,
            loan,
            tasks,
            most_tasks,
            most_helpers,
            is_stopped,
        };
        let roots =
            self.roots.map(|root| Walker::new(root, options, self.pruner.clone(), most_open));
        shared.loan.lend(&|| shared.help(), || {
            for walker in self.walker.into_iter().chain(roots) {
                shared.tasks.fetch_add(1, Relaxed);
                shared.run(walker);
            }
            while let Some(walker) = shared.wait_for_a_share() {
                shared.run(walker);
            }
        });
        let panic = shared.queue().panic.take();
        if let Some(panic) = panic {
            panic::resume_unwind(panic);
        }
    }
}

struct Shared<'a, F> {
    options: &'a Options,
    visit: F,
    queue: Mutex<Queue>,
    /// Wakes the caller when a share is added or a task ends.
    changed: Condvar,
    /// Lends [`help`](Self::help) to the pool.
    loan: Arc<Loan>,
    /// Those running and those waiting.
    tasks: AtomicUsize,
    most_tasks: usize,
    most_helpers: usize,
    is_stopped: AtomicBool,
}

#[derive(Default)]
struct Queue {
    shares: Vec<Walker>,
    /// Those at work and those invited.
    helpers: usize,
    /// The first, on any thread.
    panic: Option<Box<dyn Any + Send>>,
}

impl<F: Fn(Result<Entry, WalkError>) -> ControlFlow<()> + Sync> Shared<'_, F> {
    fn queue(&self) -> MutexGuard<'_, Queue> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// `None` once every task has ended.
    fn wait_for_a_share(&self) -> Option<Walker> {
        let is_idle = |queue: &mut Queue| queue.shares.is_empty() && self.tasks.load(Relaxed) > 0;
        self.changed
            .wait_while(self.queue(), is_idle)
            .unwrap_or_else(PoisonError::into_inner)
            .shares
            .pop()
    }

    /// A helper never waits: when the queue is empty, its thread goes back to the pool.
    fn help(&self) {
        let next = || {
            let mut queue = self.queue();
            queue.helpers -= usize::from(queue.shares.is_empty());
            queue.shares.pop()
        };
        std::iter::from_fn(next).for_each(|walker| self.run(walker));
    }

    fn share(&self, walker: &mut Walker) {
        let has_room = self.tasks.fetch_add(1, Relaxed) < self.most_tasks;
        let Some(share) = has_room.then(|| walker.share()).flatten() else {
            self.tasks.fetch_sub(1, Relaxed);
            return;
        };
        let mut queue = self.queue();
        queue.shares.push(share);
        let invites = queue.helpers < self.most_helpers;
        queue.helpers += usize::from(invites);
        drop(queue);
        self.changed.notify_one();
        if invites {
            let loan = self.loan.clone();
            rayon::spawn(move || loan.call());
        }
    }

    /// `walker` must have been counted in `tasks`.
    fn run(&self, walker: Walker) {
        let panic = panic::catch_unwind(AssertUnwindSafe(|| self.walk(walker))).err();
        self.is_stopped.fetch_or(panic.is_some(), Relaxed);
        let mut queue = self.queue();
        queue.panic = queue.panic.take().or(panic);
        self.tasks.fetch_sub(1, Relaxed);
        drop(queue);
        self.changed.notify_one();
    }

    fn walk(&self, mut walker: Walker) {
        let report = |result| {
            if (self.visit)(result).is_break() {
                self.is_stopped.store(true, Relaxed);
            }
        };
        while !self.is_stopped.load(Relaxed) {
            match walker.advance(self.options) {
                Step::Done => break,
                Step::Found(file_type) => report(Ok(walker.entry(self.options, file_type))),
                Step::Moved => {
                    walker.errors.drain(..).for_each(|error| report(Err(error)));
                    if self.tasks.load(Relaxed) < self.most_tasks {
                        self.share(&mut walker);
                    }
                }
            }
        }
    }
}
