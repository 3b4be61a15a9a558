//! Lends a borrowed closure to other threads, which may never get round to calling it.
//!
//! A rayon scope waits for every job that it has spawned, even for a job that no thread is free to
//! start. A [`Loan`] waits only for the calls that have already begun.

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
    /// How many calls of the work are running.
    calls: usize,
}

/// A pointer to the closure. It is valid only until the `lend` that made it returns.
#[derive(Clone, Copy)]
struct Lent(*const Work<'static>);

// SAFETY: the pointer stands for a shared reference to something that is `Sync`.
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
        let work = {
            let mut state = self.lock();
            let Some(Lent(work)) = state.work else { return };
            state.calls += 1;
            work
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
