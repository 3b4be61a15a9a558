//! How a parallel walk ends.

use std::ops::ControlFlow;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Barrier, mpsc};
use std::thread;

use glob_runtime::{Visit, glob};
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::tree::Tree;

const FILES: usize = 600;

fn wide_tree() -> Tree {
    let tree = Tree::new(&[]);
    (0..FILES).for_each(|index| tree.add(&format!("{}/{index}", index % 60)));
    tree
}

fn pool() -> ThreadPool {
    ThreadPoolBuilder::new().num_threads(2).build().unwrap()
}

#[test]
fn a_parallel_walk_can_stop_early() {
    let tree = Tree::new(&[]);
    (0..300).for_each(|index| tree.add(&format!("{}/{index}", index % 20)));
    let calls = AtomicUsize::new(0);
    glob!("*/*").walk(&tree).par_for_each(|_| {
        calls.fetch_add(1, Ordering::SeqCst);
        ControlFlow::Break(())
    });
    assert!((1..=rayon::current_num_threads() + 1).contains(&calls.into_inner()));
}

#[test]
fn it_ends_though_no_thread_of_the_pool_is_free() {
    if !crate::tree::in_own_process(|command| command) {
        return;
    }
    let (tree, count, threads) = (wide_tree(), AtomicUsize::new(0), rayon::current_num_threads());
    let [are_busy, is_over] = [(); 2].map(|()| Barrier::new(threads + 1));
    thread::scope(|scope| {
        scope.spawn(|| rayon::broadcast(|_| (are_busy.wait(), is_over.wait())));
        are_busy.wait();
        glob!("*/*").walk(&tree).par_for_each(|_| {
            count.fetch_add(1, Ordering::SeqCst);
            ControlFlow::Continue(())
        });
        is_over.wait();
    });
    assert_eq!(count.into_inner(), FILES);
}

#[test]
fn its_results_can_be_drained_by_the_same_pool() {
    let tree = wide_tree();
    for _ in 0..20 {
        let (sender, receiver) = mpsc::channel();
        let walk = glob!("*/*").walk(&tree);
        let send =
            move |found| sender.send(found).map_or(ControlFlow::Break(()), ControlFlow::Continue);
        let walker = thread::spawn(move || walk.par_for_each(send));
        assert_eq!(receiver.into_iter().par_bridge().count(), FILES);
        walker.join().unwrap();
    }
}

#[test]
fn the_factory_of_visitors_can_use_the_pool() {
    let (tree, pool) = (wide_tree(), pool());
    for _ in 0..20 {
        let count = AtomicUsize::new(0);
        let new_visitor = || {
            // This returns only when every thread of the pool has been free to take part.
            rayon::broadcast(|_| ());
            |_: Result<&_, _>| {
                count.fetch_add(1, Ordering::SeqCst);
                thread::yield_now();
                Visit::Continue
            }
        };
        pool.install(|| glob!("*/*").walk(&tree).par_visit(new_visitor));
        assert_eq!(count.into_inner(), FILES);
    }
}

#[test]
fn a_panic_on_any_thread_stops_the_walk_and_comes_through() {
    let tree = wide_tree();
    for is_on_the_caller in [true, false] {
        let (has_panicked, calls, mut caught) = (AtomicBool::new(false), AtomicUsize::new(0), None);
        pool().install(|| {
            let caller = thread::current().id();
            let visit = |_| {
                calls.fetch_add(1, Ordering::SeqCst);
                if (thread::current().id() == caller) == is_on_the_caller
                    && !has_panicked.swap(true, Ordering::SeqCst)
                {
                    panic::resume_unwind(Box::new("ours"));
                }
                // Gives the other thread its turn.
                thread::sleep(std::time::Duration::from_millis(20));
                ControlFlow::Continue(())
            };
            let walk = AssertUnwindSafe(|| glob!("*/*").walk(&tree).par_for_each(visit));
            caught = panic::catch_unwind(walk).err();
        });
        assert_eq!(caught.unwrap().downcast_ref(), Some(&"ours"));
        assert!(calls.into_inner() < FILES / 2);
    }
}
