//! Counts the directories that are listed, by asking the kernel, so it works for every walker.

use std::path::PathBuf;

/// How many of `directories` are read while `action` runs, if that can be told.
#[cfg(target_os = "linux")]
pub fn count(directories: &[PathBuf], action: impl FnOnce()) -> Option<usize> {
    use std::collections::HashSet;
    use std::sync::atomic::{AtomicBool, Ordering};

    use inotify::{EventMask, Inotify, WatchMask};

    let mut inotify = Inotify::init().ok()?;
    for directory in directories {
        inotify.watches().add(directory, WatchMask::ACCESS).ok()?;
    }
    let is_done = AtomicBool::new(false);
    std::thread::scope(|scope| {
        // The kernel's queue is shorter than a large walk, so it is drained meanwhile.
        let reader = scope.spawn(|| {
            let (mut listed, mut buffer) = (HashSet::new(), vec![0; 1 << 16]);
            loop {
                let was_done = is_done.load(Ordering::SeqCst);
                let Ok(events) = inotify.read_events(&mut buffer) else {
                    if was_done {
                        return Some(listed.len());
                    }
                    continue;
                };
                for event in events.filter(|event| event.name.is_none()) {
                    if event.mask.contains(EventMask::Q_OVERFLOW) {
                        return None;
                    }
                    listed.insert(event.wd);
                }
            }
        });
        action();
        is_done.store(true, Ordering::SeqCst);
        reader.join().ok()?
    })
}

#[cfg(not(target_os = "linux"))]
pub fn count(_directories: &[PathBuf], _action: impl FnOnce()) -> Option<usize> {
    None
}
