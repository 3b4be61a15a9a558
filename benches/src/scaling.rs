//! Patterns that blow up backtracking or a DFA, at one length and at ten times that.

use std::fs;
use std::hint::black_box;
use std::time::Instant;

use glob_runtime::Glob;

use crate::timing::{header, race};
use crate::tree::Tree;

/// A pattern, and a path of about the given length that keeps it busy and then matches.
type Case = (&'static str, String, fn(usize) -> String);

pub fn cases() -> [Case; 5] {
    [
        ("`*a` 20 times, then `*b`", "*a".repeat(20) + "*b", |length| "a".repeat(length) + "b"),
        ("`**/*a`, 24 `?`, `b*`", format!("**/*a{}b*", "?".repeat(24)), |length| {
            "a".repeat(length) + "b"
        }),
        ("40 brace groups", format!("*{}*z", "{a,b,ab}".repeat(40)), |length| {
            "ab".repeat(length / 2) + "z"
        }),
        ("Nested repetitions", "<<<a:1,>b:0,>a:1,>*z".into(), |length| {
            "aab".repeat(length / 3) + "az"
        }),
        ("Twenty `**`", "**/a/".repeat(20) + "*z", |length| "a/".repeat(length / 2) + "z"),
    ]
}

pub fn run(_: &Tree) {
    let columns = ["Pattern", "Compile, ms", "Match", "Capture", "Walk"];
    header("µs at one length, and how many times as long ten times that takes.", &columns);
    for (name, pattern, path) in cases() {
        let start = Instant::now();
        black_box(glob_compiler::Module::new().glob("G", &pattern).generate().unwrap());
        let compile = start.elapsed().as_secs_f64() * 1e3;

        let glob = Glob::new(&pattern).unwrap();
        let paths = [path(2_000), path(20_000)];
        assert!(paths.iter().all(|path| glob.is_match(path)));
        let matching = growth(&paths, |path| _ = black_box(glob.is_match(path)));
        let capturing = growth(&paths, |path| _ = black_box(glob.captures(path)));

        // A name holds at most 255 bytes.
        let trees = [24, 240].map(|length| {
            let root = tempfile::tempdir().unwrap();
            for index in 0..200 {
                let file = root.path().join(path(length).replacen('a', &format!("a{index}a"), 1));
                fs::create_dir_all(file.parent().unwrap()).unwrap();
                fs::write(file, "").unwrap();
            }
            root
        });
        // With `./`, short names too go through the machine, and not the specialised code.
        let glob = Glob::new(&format!("./{pattern}")).unwrap();
        let walking = growth(&trees, |root| _ = black_box(glob.walk(root).count()));
        println!("| {name} | {compile:.1} | {matching} | {capturing} | {walking} |");
    }
    #[cfg(unix)]
    {
        let walk =
            |root: &tempfile::TempDir| glob_runtime::glob!("**/f").walk(root.path().join("0"));
        let walking = growth(&[500, 5000].map(chain), |root| {
            black_box(walk(root).follow_links(true).sorted(true).count());
        });
        println!("| A chain of 500 links | | | | {walking} |");
    }
}

/// Directories side by side. Each has a link to the next, and then a directory to come back for.
#[cfg(unix)]
fn chain(links: usize) -> tempfile::TempDir {
    let root = tempfile::tempdir().unwrap();
    for index in 0..links {
        let directory = root.path().join(index.to_string());
        fs::create_dir_all(directory.join("z")).unwrap();
        std::os::unix::fs::symlink(format!("../{}", index + 1), directory.join("l")).unwrap();
    }
    root
}

fn growth<T>([short, long]: &[T; 2], task: impl Fn(&T)) -> String {
    let best = race(&[&|| task(short), &|| task(long)]);
    format!("{:.0} ({:.1}x)", best[0] * 1e6, best[1] / best[0])
}
