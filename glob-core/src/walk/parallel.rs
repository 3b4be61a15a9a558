//! Runs a walk on rayon's threads.
//!
//! A *task* is an ordinary serial walker. The calling thread runs a task for each root in turn.
//! While there are too few tasks to keep the threads busy, a task splits off half of the pending
//! entries of one directory as a new task, and puts that in a queue.
//!
//! Say that a task has listed the base and entered `a`, with `b`, `c` and `d` still pending. It
//! moves `c` and `d` to a new task, and goes on with `a` and `b`. Either task can split again.
//!
//! For each new task, a *helper* is spawned on the pool, up to a limit. A helper runs tasks until
//! the queue is empty. The calling thread takes tasks from the queue too, so the walk ends even if
//! no helper ever starts, as when all the pool's threads are waiting for its results.

use std::any::Any;
use std::cmp::Ordering;
use std::ops::ControlFlow;
use std::panic::{self, AssertUnwindSafe};
use std::path::is_separator;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

use super::options::Options;
use super::visitor::{visit_all, visit_errors};
use super::walker::{Step, Walker};
use super::{Entry, MAX_OPEN, Visit, Walk};
use crate::os::error::WalkError;
use crate::raw::{self, Loan};

/// How many directories a walker may have open beyond its `max_open`: its first directory, one
/// unfinished listing, and the directory that it is opening.
const ALWAYS_OPEN: usize = 3;

#[cfg(feature = "parallel")]
impl Walk {
    /// Walks on several threads, and calls `visit` with each result in no particular order.
    ///
    /// The walk runs on this thread and on the current rayon pool. As many threads work at once as
    /// the pool has, if the limit on open files allows. The results are the same as from iterating,
    /// but [`sorted`](Self::sorted) has no effect.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    /// use std::sync::mpsc;
    ///
    /// let root = example::tree(["src/lib.rs", "src/notes.md", "tests/api.rs"]);
    ///
    /// let (sender, receiver) = mpsc::channel();
    /// glob_runtime::glob!("**/*.rs").walk(&root).par_for_each(|result| match sender.send(result) {
    ///     Ok(()) => ControlFlow::Continue(()),
    ///     Err(_) => ControlFlow::Break(()),
    /// });
    /// assert_eq!(receiver.try_iter().count(), 2);
    /// ```
    ///
    /// Once a call returns `Break` the walk stops, though calls that other threads have begun still
    /// finish.
    ///
    /// # Panics
    ///
    /// If `visit` panics, the walk stops in the same way, and the panic continues in this thread.
    pub fn par_for_each(self, visit: impl Fn(Result<Entry, WalkError>) -> ControlFlow<()> + Sync) {
        self.par_visit(|| {
            |result: Result<&Entry, WalkError>| match visit(result.cloned()) {
                ControlFlow::Continue(()) => Visit::Continue,
                ControlFlow::Break(()) => Visit::Stop,
            }
        });
    }

    /// Walks on several threads, and returns all the results sorted by their paths.
    ///
    /// Paths are compared name by name, and names by their bytes. With one base, that is the order
    /// of a [`sorted`](Self::sorted) walk.
    ///
    /// ```
    /// let root = example::tree(["tests/api.rs", "src/lib.rs", "build.rs"]);
    ///
    /// let results = glob_runtime::glob!("**/*.rs").walk(&root).par_sorted();
    /// assert_eq!(example::paths(results), ["build.rs", "src/lib.rs", "tests/api.rs"]);
    /// ```
    #[must_use]
    pub fn par_sorted(self) -> Vec<Result<Entry, WalkError>> {
        let results = self.in_parallel(Vec::new, |results, result| {
            results.push(result.cloned());
            Visit::Continue
        });
        let mut sorted = Vec::from_iter(results.into_iter().flatten());
        sorted.sort_unstable_by(compare_results);
        sorted
    }

    /// Walks on several threads, and gives each thread a visitor of its own.
    ///
    /// This is [`visit`](Self::visit) on the threads of [`par_for_each`](Self::par_for_each). Use
    /// it if each thread needs its own state, such as a buffer.
    ///
    /// ```
    /// use std::io::Read;
    /// use std::sync::atomic::{AtomicUsize, Ordering};
    /// use glob_runtime::{Visit, glob};
    ///
    /// let root = example::tree([]).with_file("a.txt", "1\n2\n").with_file("doc/b.txt", "3\n");
    ///
    /// let lines = &AtomicUsize::new(0);
    /// glob!("**/*.txt").walk(&root).par_visit(|| {
    ///     let mut text = String::new();
    ///     move |result| {
    ///         let Ok(entry) = result else { return Visit::Stop };
    ///         text.clear();
    ///         if std::fs::File::open(entry).and_then(|mut file| file.read_to_string(&mut text)).is_ok() {
    ///             lines.fetch_add(text.lines().count(), Ordering::Relaxed);
    ///         }
    ///         Visit::Continue
    ///     }
    /// });
    /// assert_eq!(lines.load(Ordering::Relaxed), 3);
    /// ```
    ///
    /// `new_visitor` is called on this thread before the walk starts, once for each thread of the
    /// pool, and it may use rayon itself. A visitor can move between threads. All visitors are
    /// dropped before this method returns.
    ///
    /// # Panics
    ///
    /// If a visitor panics, the walk stops, and the panic continues in this thread.
    #[doc(alias = "build_parallel", alias = "WalkParallel")]
    pub fn par_visit<V>(self, new_visitor: impl FnMut() -> V + Send)
    where
        V: FnMut(Result<&Entry, WalkError>) -> Visit + Send,
    {
        self.in_parallel(new_visitor, |visitor, result| visitor(result));
    }

    /// Gives each worker a state from `new_state`, and calls `visit` with that state and each
    /// result that the worker finds. Returns the states.
    fn in_parallel<S: Send>(
        mut self,
        new_state: impl FnMut() -> S,
        visit: impl Fn(&mut S, Result<&Entry, WalkError>) -> Visit + Sync,
    ) -> Vec<S> {
        self.options.sorted = false;
        self.find_roots();
        // All states are made before any task is split. `new_state` may wait for the pool, so a
        // worker that called it later could block the other workers, or itself through a stolen
        // job.
        let threads = rayon::current_num_threads();
        let mut states = Vec::from_iter(std::iter::repeat_with(new_state).take(threads));
        if visit_errors(self.errors, &mut |result| visit(&mut states[0], result)) == Visit::Stop {
            return states;
        }
        // Half of the files that the process may have open are left to the rest of it.
        let files = raw::open_file_limit().unwrap_or(1024) / 2;
        // With one task more than there are threads, a thread that runs out of work finds a task
        // waiting.
        let useful_tasks = if threads > 1 { threads + 1 } else { 1 };
        let max_tasks = useful_tasks.min(files / (2 + ALWAYS_OPEN)).max(1);
        let max_open = (files / max_tasks).saturating_sub(ALWAYS_OPEN).clamp(1, MAX_OPEN);
        let shared = Shared {
            options: &self.options,
            visit,
            queue: Mutex::new(Queue {
                walkers: Vec::new(),
                states,
                helpers: 0,
                panics: Vec::new(),
            }),
            changed: Condvar::new(),
            loan: Arc::default(),
            tasks: AtomicUsize::new(0),
            max_tasks,
            max_helpers: threads - 1,
            is_stopped: AtomicBool::new(false),
        };
        let roots =
            self.roots.map(|root| Walker::new(root, &self.options, self.pruner.clone(), max_open));
        shared.loan.lend(&|| shared.help(), || {
            for walker in self.walker.into_iter().chain(roots) {
                // An entry that several bases lead to must come from the earliest, so the earlier
                // bases finish first.
                if walker.path.root.visit_once.is_some() {
                    shared.finish();
                }
                shared.tasks.fetch_add(1, Relaxed);
                shared.run(walker);
            }
            shared.finish();
        });
        let Queue { states, panics, .. } =
            shared.queue.into_inner().unwrap_or_else(PoisonError::into_inner);
        if let Some(panic) = panics.into_iter().next() {
            panic::resume_unwind(panic);
        }
        states
    }
}

/// Orders results by their paths. The base `.` is first, a separator sorts before any byte of a
/// name, and an entry comes before an error at the same path.
fn compare_results(left: &Result<Entry, WalkError>, right: &Result<Entry, WalkError>) -> Ordering {
    let [left_path, right_path] = [left, right].map(|result| {
        result.as_ref().map_or_else(WalkError::path, Entry::path).as_os_str().as_encoded_bytes()
    });
    let common = left_path.iter().zip(right_path).take_while(|(left, right)| left == right).count();
    let key = |result: &Result<Entry, WalkError>, path: &[u8]| {
        let is_base = result.is_ok() && path == b".";
        let first_difference = path.get(common).map(|&byte| (!is_separator(byte.into()), byte));
        (!is_base, first_difference, result.is_err())
    };
    key(left, left_path).cmp(&key(right, right_path))
}

struct Shared<'a, S, F> {
    options: &'a Options,
    /// Takes a worker's state and a result.
    visit: F,
    queue: Mutex<Queue<S>>,
    /// Wakes the calling thread when a task is queued or ends.
    changed: Condvar,
    /// Lets the pool call [`help`](Self::help), although that borrows from the calling thread.
    loan: Arc<Loan>,
    /// How many tasks are running or queued.
    tasks: AtomicUsize,
    max_tasks: usize,
    max_helpers: usize,
    is_stopped: AtomicBool,
}

struct Queue<S> {
    walkers: Vec<Walker>,
    /// The states that no running task is using.
    states: Vec<S>,
    /// How many helpers have been spawned and have not finished.
    helpers: usize,
    /// The payloads of all threads' panics, in order. Dropping a payload runs the user's code, so
    /// they are kept until the walk is over and no lock is held.
    panics: Vec<Box<dyn Any + Send>>,
}

impl<S, F: Fn(&mut S, Result<&Entry, WalkError>) -> Visit> Shared<'_, S, F> {
    fn queue(&self) -> MutexGuard<'_, Queue<S>> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Runs queued tasks on the calling thread, until every task has ended.
    fn finish(&self) {
        while let Some(walker) = self.wait_for_task() {
            self.run(walker);
        }
    }

    /// Waits for a task to be queued. Returns `None` once every task has ended.
    fn wait_for_task(&self) -> Option<Walker> {
        let is_idle =
            |queue: &mut Queue<S>| queue.walkers.is_empty() && self.tasks.load(Relaxed) > 0;
        self.changed
            .wait_while(self.queue(), is_idle)
            .unwrap_or_else(PoisonError::into_inner)
            .walkers
            .pop()
    }

    /// A helper never waits: when the queue is empty, its thread goes back to the pool.
    fn help(&self) {
        loop {
            let mut queue = self.queue();
            let Some(walker) = queue.walkers.pop() else {
                queue.helpers -= 1;
                return;
            };
            drop(queue);
            self.run(walker);
        }
    }

    /// Splits a new task off `walker`, if there is room for another task and enough work.
    fn try_split(&self, walker: &mut Walker) {
        let has_room = self.tasks.fetch_add(1, Relaxed) < self.max_tasks;
        let split_off = if has_room { walker.split() } else { None };
        let Some(split_off) = split_off else {
            self.tasks.fetch_sub(1, Relaxed);
            return;
        };
        let mut queue = self.queue();
        queue.walkers.push(split_off);
        let needs_helper = queue.helpers < self.max_helpers;
        if needs_helper {
            queue.helpers += 1;
        }
        drop(queue);
        self.changed.notify_one();
        if needs_helper {
            let loan = self.loan.clone();
            rayon::spawn(move || loan.call());
        }
    }

    /// Runs one task, and catches any panic. `walker` must already be counted in `tasks`.
    fn run(&self, walker: Walker) {
        let mut state =
            self.queue().states.pop().expect("no more tasks run than the pool has threads");
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| self.walk(walker, &mut state)));
        self.is_stopped.fetch_or(!matches!(outcome, Ok(Visit::Continue)), Relaxed);
        let mut queue = self.queue();
        queue.states.push(state);
        queue.panics.extend(outcome.err());
        self.tasks.fetch_sub(1, Relaxed);
        drop(queue);
        self.changed.notify_one();
    }

    fn walk(&self, walker: Walker, state: &mut S) -> Visit {
        let should_continue = |walker: &mut Walker, last: Step| {
            if self.is_stopped.load(Relaxed) {
                return false;
            }
            if matches!(last, Step::Moved) && self.tasks.load(Relaxed) < self.max_tasks {
                self.try_split(walker);
            }
            true
        };
        visit_all(walker, self.options, &mut |result| (self.visit)(state, result), should_continue)
    }
}
