//! What is allocated, and which bytes are read.
#![allow(unsafe_code, reason = "it counts allocations and maps guard pages")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::fs;

use glob_runtime::{Glob, GlobSet, Visit, glob, glob_match, glob_set};

thread_local! {
    /// Calls to allocate, bytes in use, and the most bytes that have been.
    static USAGE: Cell<(usize, isize, isize)> = const { Cell::new((0, 0, 0)) };
}

struct Counting;

// SAFETY: each call is passed on to the system's allocator as it is.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let (calls, used, peak) = USAGE.get();
        let used = used + layout.size().cast_signed();
        USAGE.set((calls + 1, used, peak.max(used)));
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        let (calls, used, peak) = USAGE.get();
        USAGE.set((calls, used - layout.size().cast_signed(), peak));
        // SAFETY: the caller keeps the same contract.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// How often `action` allocates, and the most bytes that it holds at once.
fn usage(action: impl FnOnce()) -> (usize, isize) {
    USAGE.set((0, 0, 0));
    action();
    (USAGE.get().0, USAGE.get().2)
}

/// One for each rule of the planner, and the fallbacks.
const GLOBS: [Glob; 12] = [
    glob!("**/*.{c,cpp}"),
    glob!("a-rather-long-directory/**/*a-rather-long-name"),
    glob!("**/(?i)ks"),
    glob!("*/*/*"),
    glob!("**/*aaa*"),
    glob!("**/abcdefg/**"),
    glob!("**/{a,abcdefg}/(?i){a,ks}*"),
    glob!("**/{a,abcdefg,bcd,cde,def,efg}/**"),
    glob!("**/*[0-9]?*", platform = windows),
    glob!("<<a*/:1,>b:1,>"),
    glob!("**/<<a:1,>b:1,>"),
    glob!("**/*a????????????????????????b*<?:0,100>"),
];

static SET: GlobSet = glob_set![
    "aaaaaaaaaaaa*",
    "**/*.c",
    "**/a/*",
    "*/*a*",
    "**/a/**",
    "**/*a????????????????????????b*"
];

fn paths(length: usize) -> [Vec<u8>; 5] {
    [&b"a"[..], b"a/", b"abcdefg/", "é0".as_bytes(), b"\xFFb"]
        .map(|unit| unit.iter().copied().cycle().take(length).collect())
}

#[test]
fn matching_allocates_nothing() {
    let many = GlobSet::new(["**"; 100]).unwrap();
    assert!(many.is_match(""));
    for path in [0, 7, 30, 100, 300].into_iter().flat_map(paths) {
        let (calls, _) = usage(|| {
            std::hint::black_box(GLOBS.map(|glob| glob.is_match(&path)));
            std::hint::black_box((SET.is_match(&path), SET.matches(&path).count()));
            assert_eq!(many.matches(&path).count(), 100);
        });
        assert_eq!(calls, 0, "{}", path.escape_ascii());
    }
}

/// The later paths reach a member's plan, the fallback, and the limit on an index's keys.
#[test]
fn only_the_first_use_of_a_run_time_set_allocates() {
    let repetitive = "ab/".repeat(300) + "xaq";
    for padding in [0, 100] {
        let members = (0..padding).map(|n| format!("**/n{n}/**"));
        let members = members.chain(["**/ab/**/*x?q*".into(), "**/(?i)kelvin*.c".into()]);
        let set = GlobSet::new(members).unwrap();
        assert!(!set.is_match("README.md"));
        let (calls, _) = usage(|| {
            for path in ["ab/xaq", "ab/x\u{e9}q", "\u{212A}elvin.c", &repetitive] {
                assert_eq!(set.matches(path).count(), 1);
            }
        });
        assert_eq!(calls, 0, "with {padding} more members");
    }
}

#[test]
fn a_usual_step_allocates_nothing() {
    let parsed = GlobSet::new(["src/**/*.c", "**/a/*"]).unwrap();
    assert!(parsed.is_match("src/a-rather-long-directory/main.c"));
    let (calls, _) = usage(|| {
        for root in [SET.position(), parsed.position(), GLOBS[0].position()] {
            assert!(root.step("src").step("a-rather-long-directory").step("main.c").is_match());
        }
    });
    assert_eq!(calls, 0);
}

#[test]
#[cfg(unix)]
fn matching_plain_paths_from_a_base_allocates_nothing() {
    let set = glob_set!["./*.c", "../lib/*.c", "/etc/*", "*.h", !"./b.c"];
    let (calls, _) = usage(|| {
        let answers = ["/site/src/a.c", "/site/src/b.c", "/site/src/a.h", "/site/a.h", "/var/a.c"]
            .map(|path| set.is_match_from("/site/src", path));
        assert_eq!(answers, [true, false, true, false, false]);
        assert!(glob!("../lib/*.c").is_match_from("/site/src/", "/site/lib/a.c"));
        assert!(glob!("./*.c").is_match_from("src", "src/a.c"));
    });
    assert_eq!(calls, 0);
}

#[test]
fn the_usual_captures_allocate_nothing() {
    let path = "arch/arm/boot/dts/a-vendor/and-a-family/of-boards/board_one.v2.dts";
    let (calls, _) = usage(|| {
        assert_eq!(&glob!("arch/*/boot/dts/**/*.{dts,dtsi}").captures(path).unwrap()[4], "dts");
        assert_eq!(&glob!("**/$_*.*").captures(path).unwrap()[3], "one.v2");
        assert_eq!(glob_match!(path, { "arch/*/**"(name, _) => name, _ => "" }), "arm");
    });
    assert_eq!(calls, 0);
}

/// `GLOB_TEST_EFFORT=50` makes it a million files.
#[test]
fn a_large_directory_streams_in_flat_memory() {
    let files = glob_test_support::dice::with_effort(20_000) as usize;
    let root = tempfile::tempdir().unwrap();
    for index in 0..files {
        fs::File::create(root.path().join(format!("{index}.c"))).unwrap();
    }
    (0..3000).for_each(|index| fs::create_dir(root.path().join(format!("{index}"))).unwrap());
    let (_, peak) = usage(|| assert_eq!(glob!("**/*.c").walk(&root).count(), files));
    assert!(peak < 200_000, "{peak} bytes");
}

#[test]
fn a_visitor_is_lent_entries_with_no_allocation() {
    let root = tempfile::tempdir().unwrap();
    let directories =
        Vec::from_iter((0..600).map(|index| root.path().join(format!("{}/{index}", index % 30))));
    directories.iter().for_each(|directory| fs::create_dir_all(directory).unwrap());
    // Adds a file to each directory, and gives the entries and allocations of each glob's walk.
    let with_file = |name: &str| {
        directories.iter().for_each(|directory| fs::write(directory.join(name), "").unwrap());
        [glob!("**"), glob!("./**"), glob!("**/*{/,.c}")].map(|glob| {
            let mut entries = 0;
            let (calls, _) = usage(|| {
                glob.walk(&root).visit(|_| {
                    entries += 1;
                    Visit::Continue
                });
            });
            (entries, calls)
        })
    };
    let (before, after) = (with_file("a.c"), with_file("b.c"));
    for ((entries, calls), (more_entries, more_calls)) in before.into_iter().zip(after) {
        assert!(entries > 1200 && more_entries == entries + 600, "{before:?} {after:?}");
        assert!(more_calls <= calls + 10, "files allocate: {before:?} {after:?}");
        // On Windows, walkdir allocates when it opens a directory.
        #[cfg(not(windows))]
        assert!(calls < 300, "directories allocate: {before:?}");
    }
}

#[test]
fn entries_that_do_not_match_allocate_nothing() {
    let allocations = |files: usize| {
        let root = tempfile::tempdir().unwrap();
        (0..files).for_each(|index| {
            _ = fs::File::create(root.path().join(format!("{index}.c"))).unwrap()
        });
        (0..files).for_each(|index| fs::create_dir(root.path().join(format!("é{index}"))).unwrap());
        let globs = [glob!("*.rs"), glob!("./*.rs"), glob!("*.rs", dialect = posix)];
        globs.map(|glob| usage(|| assert_eq!(glob.walk(&root).count(), 0)).0)
    };
    let (few, many) = (allocations(10), allocations(500));
    assert!(
        few.iter().zip(many).all(|(few, many)| *few < 100 && many <= few + 10),
        "{few:?} {many:?}"
    );
}

/// A path is put against an unreadable page on either side, so a load that strays from it faults.
#[test]
#[cfg(unix)]
fn no_load_strays_outside_the_path_at_any_length_or_alignment() {
    // SAFETY: the call takes no pointer.
    let page = usize::try_from(unsafe { libc::sysconf(libc::_SC_PAGESIZE) }).unwrap();
    // SAFETY: three fresh pages are mapped and never unmapped, and only the middle one, which is
    // made readable and writable, is used.
    let usable = unsafe {
        let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
        let start = libc::mmap(std::ptr::null_mut(), 3 * page, libc::PROT_NONE, flags, -1, 0);
        assert_ne!(start, libc::MAP_FAILED);
        assert_eq!(
            libc::mprotect(start.byte_add(page), page, libc::PROT_READ | libc::PROT_WRITE),
            0
        );
        std::slice::from_raw_parts_mut(start.byte_add(page).cast::<u8>(), page)
    };
    let globs: Vec<Glob> = GLOBS[..9]
        .iter()
        .flat_map(|glob| [glob.clone(), Glob::new(glob.as_str()).unwrap()])
        .collect();
    // Members tested alone, a prefilter with every kind of probe, and an index with every site.
    let small = glob_set!["aaaaaaaaaaaa*", "**/*.c", "**/a/*", "*/*a*"];
    let sifted =
        glob_set!["**/abcd/**", "**/defg/**", "**/*aaa*", "**/*fg/a*", "**/b/**", "**/*.c"];
    let shapes = (0..8).flat_map(|n| {
        [format!("abcdefg/abcdefg/{n}/**"), format!("**/abcdefg/{n}*"), format!("**/*.{n}")]
    });
    let large = (0..600).map(|n| format!("a/a/{n}*")).chain((0..40).flat_map(|n| {
        ["**/*.#", "**/abc#*", "**/ab#/**", "**/*fg#/*", "**/ab#*/*", "**/*cd#*", "**/*ef#*/*"]
            .map(|shape| shape.replace('#', &n.to_string()))
    }));
    let large = large.chain(["**/a/*".into()]);
    let sets = [small, sifted, GlobSet::new(shapes).unwrap(), GlobSet::new(large).unwrap()];
    let answers = |path: &[u8]| {
        let captures = globs.iter().map(|glob| glob.captures(path).map(|found| found[1].len()));
        (
            captures.collect::<Vec<_>>(),
            sets.each_ref().map(|set| set.matches(path).collect::<Vec<_>>()),
        )
    };
    for path in (0..=200).flat_map(paths) {
        let expected = answers(&path);
        for start in (0..16).flat_map(|gap| [gap, page - path.len() - gap]) {
            usable.fill(b'/');
            let placed = &mut usable[start..start + path.len()];
            placed.copy_from_slice(&path);
            assert_eq!(answers(placed), expected, "at {start}: {}", path.escape_ascii());
        }
    }
}
