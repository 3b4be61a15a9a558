//! The walk on rayon's threads. Each task is a serial walker, which gives work away while there
//! are threads without any.
//!
//! What it gives away waits in a queue. Threads of the pool are invited to help, but the caller
//! takes from the queue too, so a walk ends even if all of them are waiting for its results.

use std::any::Any;
use std::cmp::Ordering;
use std::ops::ControlFlow;
use std::panic::{self, AssertUnwindSafe};
use std::path::is_separator;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

use super::drive;
use super::walker::{Step, Walker};
use super::{Entry, MOST_OPEN, Visit, Walk, WalkError};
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
    pub fn par_for_each(self, visit: impl Fn(Result<Entry, WalkError>) -> ControlFlow<()> + Sync) {
        self.par_visit(|| {
            |found: Result<&Entry, WalkError>| match visit(found.cloned()) {
                ControlFlow::Continue(()) => Visit::Continue,
                ControlFlow::Break(()) => Visit::Stop,
            }
        });
    }

    /// All the results, found in parallel and sorted by their paths, a name's bytes at a time. From
    /// one base, that is the order of a [`sorted`](Self::sorted) walk.
    #[must_use]
    pub fn par_sorted(self) -> Vec<Result<Entry, WalkError>> {
        let kept = self.in_parallel(Vec::new, |kept, found| {
            kept.push(found.cloned());
            Visit::Continue
        });
        let mut all = Vec::from_iter(kept.into_iter().flatten());
        all.sort_unstable_by(in_order);
        all
    }

    /// [`visit`](Self::visit), on the threads of [`par_for_each`](Self::par_for_each). Each worker
    /// has a visitor of its own. `new_visitor` makes them on this thread before the walk starts, one
    /// for each thread of the pool, and it may use rayon itself. A visitor can move between threads,
    /// and all are dropped before this returns.
    ///
    /// ```
    /// use glob_runtime::{Visit, glob};
    ///
    /// glob!("**/*.rs").walk("src").par_visit(|| {
    ///     let mut buffer = String::new();
    ///     move |entry| {
    ///         buffer.clear();
    ///         buffer.extend(entry.ok().and_then(|entry| entry.path().to_str()));
    ///         Visit::Continue
    ///     }
    /// });
    /// ```
    pub fn par_visit<V>(self, new_visitor: impl FnMut() -> V + Send)
    where
        V: FnMut(Result<&Entry, WalkError>) -> Visit + Send,
    {
        self.in_parallel(new_visitor, |visitor, found| visitor(found));
    }

    /// Returns the state of each worker.
    fn in_parallel<S: Send>(
        mut self,
        new_state: impl FnMut() -> S,
        visit: impl Fn(&mut S, Result<&Entry, WalkError>) -> Visit + Sync,
    ) -> Vec<S> {
        self.options.sorted = false;
        self.find_roots();
        // All states are made before any work is shared. `new_state` may wait for the pool, so a worker
        // that called it later could block the other workers, or itself through a stolen job.
        let threads = rayon::current_num_threads();
        let mut states = Vec::from_iter(std::iter::repeat_with(new_state).take(threads));
        if drive::report(self.errors, &mut |found| visit(&mut states[0], found)) == Visit::Stop {
            return states;
        }
        let states = Mutex::new(states);
        let states_now = || states.lock().unwrap_or_else(PoisonError::into_inner);
        let walk = |walker, goes_on: &dyn Fn(&mut Walker, Step) -> bool| {
            let mut state =
                states_now().pop().expect("no more walkers run than the pool has threads");
            let visitor = &mut |found: Result<&Entry, WalkError>| visit(&mut state, found);
            let next = drive::drive(walker, &self.options, visitor, goes_on);
            states_now().push(state);
            next
        };
        // Half of the files that the process may have open are left to the rest of it.
        let files = raw::open_file_limit().unwrap_or(1024) / 2;
        // A task more than there are threads lets one that runs out find work waiting.
        let most_tasks = (threads + usize::from(threads > 1)).min(files / (2 + ALWAYS_OPEN)).max(1);
        let most_open = (files / most_tasks).saturating_sub(ALWAYS_OPEN).clamp(1, MOST_OPEN);
        let (queue, changed, loan, tasks, is_stopped) = Default::default();
        let (options, most_helpers) = (&self.options, threads - 1);
        let shared =
            Shared { walk, queue, changed, loan, tasks, most_tasks, most_helpers, is_stopped };
        let roots =
            self.roots.map(|root| Walker::new(root, options, self.pruner.clone(), most_open));
        shared.loan.lend(&|| shared.help(), || {
            for walker in self.walker.into_iter().chain(roots) {
                // Where bases meet, the earlier has its say first.
                if walker.path().root.once.is_some() {
                    shared.finish();
                }
                shared.tasks.fetch_add(1, Relaxed);
                shared.run(walker);
            }
            shared.finish();
        });
        let panics = std::mem::take(&mut shared.queue().panics);
        if let Some(panic) = panics.into_iter().next() {
            panic::resume_unwind(panic);
        }
        std::mem::take(&mut states_now())
    }
}

/// A separator comes before any byte of a name.
fn in_order(left: &Result<Entry, WalkError>, right: &Result<Entry, WalkError>) -> Ordering {
    let [left_path, right_path] = [left, right].map(|own| {
        own.as_ref().map_or_else(WalkError::path, Entry::path).as_os_str().as_encoded_bytes()
    });
    let same = left_path.iter().zip(right_path).take_while(|(left, right)| left == right).count();
    let rank = |path: &[u8]| path.get(same).map(|&byte| (!is_separator(byte.into()), byte));
    let is_base = |own: &Result<Entry, WalkError>| {
        own.as_ref().is_ok_and(|own| own.path().as_os_str() == ".")
    };
    (!is_base(left), rank(left_path), left.is_err()).cmp(&(
        !is_base(right),
        rank(right_path),
        right.is_err(),
    ))
}

struct Shared<F> {
    /// Runs a walker for as long as its second argument allows.
    walk: F,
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
    /// The payloads from all threads, in order. Dropping one runs the user's code, so that waits
    /// until the walk is over and no lock is held.
    panics: Vec<Box<dyn Any + Send>>,
}

impl<F: Fn(Walker, &dyn Fn(&mut Walker, Step) -> bool) -> Visit + Sync> Shared<F> {
    fn queue(&self) -> MutexGuard<'_, Queue> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Takes shares until every task has ended.
    fn finish(&self) {
        while let Some(walker) = self.wait_for_a_share() {
            self.run(walker);
        }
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
        queue.panics.extend(panic);
        self.tasks.fetch_sub(1, Relaxed);
        drop(queue);
        self.changed.notify_one();
    }

    fn walk(&self, walker: Walker) {
        let goes_on = |walker: &mut Walker, last: Step| {
            if matches!(last, Step::Moved) && self.tasks.load(Relaxed) < self.most_tasks {
                self.share(walker);
            }
            !self.is_stopped.load(Relaxed)
        };
        if !self.is_stopped.load(Relaxed) && (self.walk)(walker, &goes_on) == Visit::Stop {
            self.is_stopped.store(true, Relaxed);
        }
    }
}
