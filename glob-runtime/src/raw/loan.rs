//! Lends a closure to threads that may never come for it.
//!
//! A scope of rayon's waits for each job that it has spawned, even one that no thread is free to
//! take. A loan waits only for the calls that have begun.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

type Work<'a> = dyn Fn() + Sync + 'a;

#[derive(Default)]
pub struct Loan {
    state: Mutex<State>,
    returned: Condvar,
}

#[derive(Default)]
struct State {
    work: Option<Lent>,
    /// The calls that are under way.
    calls: usize,
}

/// It lives only until the `lend` that made it returns.
#[derive(Clone, Copy)]
struct Lent(*const Work<'static>);

// SAFETY: it stands for a shared reference to something that is `Sync`.
unsafe impl Send for Lent {}

/// Runs its closure when dropped, so also on a panic.
struct Finally<F: FnMut()>(F);

impl<F: FnMut()> Drop for Finally<F> {
    fn drop(&mut self) {
        self.0();
    }
}

impl Loan {
    /// Makes [`call`](Self::call) run `work` for as long as `meanwhile` runs.
    pub fn lend(&self, work: &Work<'_>, meanwhile: impl FnOnce()) {
        let _recall = Finally(|| {
            let mut state = self.lock();
            state.work = None;
            while state.calls > 0 {
                state = self.returned.wait(state).unwrap_or_else(PoisonError::into_inner);
            }
        });
        // SAFETY: only the lifetime changes, and `call` says why the pointer doesn't outlive it.
        let work = unsafe { std::mem::transmute::<*const Work<'_>, *const Work<'static>>(work) };
        self.lock().work = Some(Lent(work));
        meanwhile();
    }

    /// Runs the work, if it is still lent.
    pub fn call(&self) {
        let Some(Lent(work)) = ({
            let mut state = self.lock();
            state.calls += usize::from(state.work.is_some());
            state.work
        }) else {
            return;
        };
        let _give_back = Finally(|| {
            self.lock().calls -= 1;
            self.returned.notify_all();
        });
        // SAFETY: this call was counted under the lock that showed the work to be lent, and `lend`
        // neither returns nor unwinds until the count is back at zero.
        unsafe { (*work)() }
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
