//! The walk on rayon's threads. Each task is a serial traversal, which gives work away while there
//! are threads without any.

use std::ops::ControlFlow;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use rayon::Scope;

use super::rules::Rules;
use super::traversal::{Progress, Traversal};
use super::{Entry, MOST_OPEN, Walk, WalkError};

impl Walk {
    /// Calls `visit` with each result, from the threads of the current rayon pool and in no order.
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
        self.rules.sorted = false;
        self.find_sites();
        if self.errors.into_iter().try_for_each(|error| visit(Err(error))).is_break() {
            return;
        }
        let threads = rayon::current_num_threads();
        let (tasks, is_stopped) = Default::default();
        // One task more than threads, so that a thread which runs out finds work waiting.
        let most_tasks = if threads == 1 { 1 } else { threads + 1 };
        let shared = Shared { rules: &self.rules, visit, tasks, most_tasks, is_stopped };
        let most_open = (MOST_OPEN / threads).max(1);
        let sites = self.sites.map(|site| Traversal::new(site, &self.rules, most_open));
        rayon::scope(|scope| {
            for traversal in self.current.into_iter().chain(sites) {
                shared.spawn(scope, traversal);
            }
        });
    }
}

struct Shared<'a, F> {
    rules: &'a Rules,
    visit: F,
    /// Those running and those waiting.
    tasks: AtomicUsize,
    most_tasks: usize,
    is_stopped: AtomicBool,
}

impl<F: Fn(Result<Entry, WalkError>) -> ControlFlow<()> + Sync> Shared<'_, F> {
    fn spawn<'s>(&'s self, scope: &Scope<'s>, traversal: Traversal) {
        self.tasks.fetch_add(1, Relaxed);
        scope.spawn(move |scope| {
            self.run(scope, traversal);
            self.tasks.fetch_sub(1, Relaxed);
        });
    }

    fn run<'s>(&'s self, scope: &Scope<'s>, mut traversal: Traversal) {
        while !self.is_stopped.load(Relaxed) {
            match traversal.advance(self.rules) {
                Progress::Done => return,
                Progress::Found(result) => {
                    if (self.visit)(result).is_break() {
                        self.is_stopped.store(true, Relaxed);
                    }
                }
                Progress::Moved => {
                    if self.tasks.load(Relaxed) < self.most_tasks
                        && let Some(share) = traversal.share()
                    {
                        self.spawn(scope, share);
                    }
                }
            }
        }
    }
}
