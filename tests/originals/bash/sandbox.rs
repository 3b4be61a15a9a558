//! Keeps a test from listing any directory outside its own tree, whatever the code under test does.
//!
//! This uses Linux's Landlock, which needs no privileges, binds root too, and holds for one thread and
//! for the processes that the thread starts.

#![allow(unsafe_code, reason = "it makes system calls that std doesn't wrap")]

use std::fs::{self, File};
use std::os::fd::{AsRawFd, FromRawFd, OwnedFd};
use std::{io, panic, thread};

use crate::tree::Tree;

/// `LANDLOCK_ACCESS_FS_READ_DIR`
const LIST_DIRECTORY: u64 = 1 << 3;

/// `LANDLOCK_RULE_PATH_BENEATH`
const RULE_FOR_SUBTREE: libc::c_long = 1;

/// `struct landlock_path_beneath_attr`
#[repr(C, packed)]
struct SubtreeRule {
    allowed: u64,
    directory: libc::c_int,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Sandbox {
    Enforced,
    /// The kernel has no Landlock. The test may match paths, but must not walk or expand.
    Unavailable,
}

/// Runs `test` on a thread of its own, which can list only the directories of `tree`.
pub fn confined<T: Send>(tree: &Tree, test: impl FnOnce(Sandbox) -> T + Send) -> T {
    let run = || match restrict_this_thread(tree) {
        Ok(()) => {
            let parent = tree.as_ref().parent().unwrap();
            assert!(fs::read_dir(parent).is_err(), "the sandbox lets {parent:?} be listed");
            test(Sandbox::Enforced)
        }
        Err(error) => {
            assert!(std::env::var_os("CI").is_none(), "CI needs Landlock: {error}");
            eprintln!("walks and expansions are left out, because Landlock is missing: {error}");
            test(Sandbox::Unavailable)
        }
    };
    thread::scope(|scope| scope.spawn(run).join()).unwrap_or_else(|why| panic::resume_unwind(why))
}

fn restrict_this_thread(tree: &Tree) -> io::Result<()> {
    let checked = |status| if status < 0 { Err(io::Error::last_os_error()) } else { Ok(status) };
    let directory = File::open(tree)?;
    let rule = SubtreeRule { allowed: LIST_DIRECTORY, directory: directory.as_raw_fd() };
    let (restricted, no_flags, enabled) = (LIST_DIRECTORY, 0_usize, 1_usize);
    // SAFETY: each pointer is to a live value with the layout that the kernel expects, and the
    // descriptor that the first call returns has no other owner.
    unsafe {
        let (create, size) = (libc::SYS_landlock_create_ruleset, size_of_val(&restricted));
        let created = checked(libc::syscall(create, &raw const restricted, size, no_flags))?;
        let _closes_the_ruleset = OwnedFd::from_raw_fd(created as libc::c_int);
        let add = libc::SYS_landlock_add_rule;
        checked(libc::syscall(add, created, RULE_FOR_SUBTREE, &raw const rule, no_flags))?;
        let option = libc::PR_SET_NO_NEW_PRIVS;
        checked(libc::prctl(option, enabled, no_flags, no_flags, no_flags).into())?;
        checked(libc::syscall(libc::SYS_landlock_restrict_self, created, no_flags))?;
    }
    Ok(())
}
