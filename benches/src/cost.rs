//! What using the library costs a build. Each figure comes from a scratch crate with Cargo's
//! default profiles, so the macros run unoptimised.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use tempfile::TempDir;

use crate::timing::header;
use crate::tree::Tree;
use crate::{lists, rows, scaling};

const ROUNDS: usize = 3;

/// A shared machine changes speed from one build to the next, so the best times of two programs say
/// little. They are built in turn this many times, and the pair with the median ratio is reported.
const BUILD_PAIRS: usize = 11;

const DOZEN: [&str; 12] = [
    "**/*.py[cod]",
    "**/*~",
    "**/.#*",
    "**/.git/**",
    "**/*.sw[a-p]",
    "**/.DS_Store",
    "**/.idea/**",
    "**/*.orig",
    "**/__pycache__/**",
    "**/Thumbs.db",
    "**/.vscode/**",
    "**/*.log",
];

fn quoted(members: &[&str]) -> String {
    members.iter().map(|member| format!("{member:?}, ")).collect()
}

struct Scratch(TempDir);

impl Scratch {
    fn new(dependency: &str, main: &str) -> Self {
        let scratch = Self(tempfile::tempdir().unwrap());
        let manifest = format!(
            "[package]\nname = \"scratch\"\nedition = \"2024\"\n[workspace]\n\
             [profile.release]\nstrip = true\n[dependencies]\n{dependency}\n"
        );
        fs::create_dir(scratch.0.path().join("src")).unwrap();
        fs::write(scratch.0.path().join("Cargo.toml"), manifest).unwrap();
        scratch.set_main(main);
        scratch.cargo(&["fetch"]);
        scratch
    }

    fn set_main(&self, source: &str) {
        fs::write(self.0.path().join("src/main.rs"), source).unwrap();
    }

    /// Seconds.
    fn cargo(&self, arguments: &[&str]) -> f64 {
        self.run(Command::new("cargo").args(arguments))
    }

    fn run(&self, command: &mut Command) -> f64 {
        let start = Instant::now();
        let target = self.0.path().join("target");
        let output = command.current_dir(&self.0).env("CARGO_TARGET_DIR", target).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        start.elapsed().as_secs_f64()
    }

    fn clean_build(&self) -> f64 {
        self.cargo(&["clean"]);
        // Cargo builds a path dependency incrementally, and one from a registry or git not.
        self.run(Command::new("cargo").args(["build", "--offline"]).env("CARGO_INCREMENTAL", "0"))
    }

    fn stripped_size(&self) -> u64 {
        self.cargo(&["build", "--release"]);
        let program = format!("target/release/scratch{}", std::env::consts::EXE_SUFFIX);
        self.0.path().join(program).metadata().unwrap().len()
    }

    /// The best time of `cargo check` on `items` with nothing cached but the dependencies, and its
    /// peak memory in MB if GNU time is there to tell.
    fn check(&self, items: &str) -> (f64, Option<f64>) {
        let report = self.0.path().join("memory");
        let has_time = Command::new("/usr/bin/time")
            .arg("--version")
            .output()
            .is_ok_and(|o| o.status.success());
        let once = |_| {
            self.set_main(&format!(
                "#![allow(unused)]\nuse glob_runtime::*;\nfn main() {{}}\n{items}"
            ));
            _ = fs::remove_dir_all(self.0.path().join("target/debug/incremental"));
            if !has_time {
                return self.cargo(&["check"]);
            }
            self.run(
                Command::new("/usr/bin/time")
                    .arg("-f%M")
                    .arg("-o")
                    .arg(&report)
                    .args(["cargo", "check"]),
            )
        };
        let seconds = (0..ROUNDS).map(once).fold(f64::INFINITY, f64::min);
        let kilobytes =
            fs::read_to_string(&report).ok().and_then(|text| text.trim().parse::<f64>().ok());
        (seconds, kilobytes.map(|kilobytes| kilobytes / 1000.0))
    }
}

fn program(setup: &str, test: &str) -> String {
    format!(
        "fn main() {{ {setup} for path in std::env::args() {{ println!(\"{{}}\", {test}); }} }}"
    )
}

pub fn run(tree: &Tree) {
    let runtime = Path::new(env!("CARGO_MANIFEST_DIR")).join("../glob-runtime");
    let with =
        |pattern: &str| program("", &format!("glob_runtime::glob!({pattern:?}).is_match(&path)"));
    let ours = Scratch::new(&format!("glob-runtime = {{ path = {runtime:?} }}"), &with("**/*.rs"));
    let setup = "let glob = globset::Glob::new(\"**/*.rs\").unwrap().compile_matcher();";
    let globset = Scratch::new("globset = \"0.4\"", &program(setup, "glob.is_match(&path)"));
    let bare = Scratch::new("", &program("", "path.is_empty()")).stripped_size();

    let mut pairs = [(); BUILD_PAIRS].map(|()| (ours.clean_build(), globset.clean_build()));
    pairs.sort_by(|left, right| (left.0 / left.1).total_cmp(&(right.0 / right.1)));
    let (our_time, their_time) = pairs[BUILD_PAIRS / 2];
    let growth = |scratch: &Scratch| (scratch.stripped_size() as f64 - bare as f64) / 1000.0;
    header("A program that tests one pattern.", &["", "glob!", "globset"]);
    println!(
        "| Clean debug build, s | {our_time:.1} ({:.2}x) | {their_time:.1} |",
        our_time / their_time
    );
    println!(
        "| Growth of the stripped program, kB | {:.1} | {:.0} |",
        growth(&ours),
        growth(&globset)
    );
    for (kind, pattern) in
        [("a scan", "**/(?i)test*/**/*.{c,h}"), ("the NFA", "**/*a????????????????????????b*")]
    {
        ours.set_main(&with(pattern));
        println!("| The same, for a pattern that needs {kind} | {:.1} | |", growth(&ours));
    }

    ours.set_main(&program("", &format!("glob_runtime::glob_set!{DOZEN:?}.is_match(&path)")));
    println!("| The same, for a set of a dozen | {:.1} | |", growth(&ours));
    let item = format!(
        "static SET: glob_runtime::GlobSet = glob_runtime::glob_set![{}; platform = windows];",
        quoted(&DOZEN)
    );
    ours.set_main(&program(&item, "std::hint::black_box(&SET).is_match(&path)"));
    println!("| The same in a `static`, for Windows | {:.1} | |", growth(&ours));

    expansion(&ours, tree);
}

fn expansion(scratch: &Scratch, tree: &Tree) {
    let (idle, idle_memory) = scratch.check("");
    header("Added to `cargo check`.", &["Input", "s", "ms for each", "MB"]);
    let row = |name: &str, count: usize, items: String| {
        let (seconds, memory) = scratch.check(&items);
        let memory = memory
            .zip(idle_memory)
            .map_or("?".into(), |(busy, idle)| format!("{:.0}", busy - idle));
        let added = seconds - idle;
        println!("| {name} | {added:.2} | {:.2} | {memory} |", added * 1e3 / count as f64);
    };
    let globs = |patterns: &mut dyn Iterator<Item = String>, options: &str| {
        let item =
            |(index, pattern)| format!("const G{index}: Glob = glob!({pattern:?}{options});\n");
        patterns.enumerate().map(item).collect::<String>()
    };

    let ordinary: Vec<_> =
        rows::twelve().into_iter().chain(rows::thirty()).map(|row| row.pattern).collect();
    let variants = [
        ("", "", ""),
        (", `(?i)`", "(?i)", ""),
        (", `platform = windows`", "", ", platform = windows"),
    ];
    for (label, flag, options) in variants {
        let mut patterns =
            ordinary.iter().cycle().take(200).map(|pattern| format!("{flag}{pattern}"));
        row(&format!("200 `glob!`s{label}"), 200, globs(&mut patterns, options));
    }
    let hard = scaling::cases().map(|case| case.1);
    row("The five patterns of `scaling`", hard.len(), globs(&mut hard.into_iter(), ""));
    for parts in [20, 200, 2000] {
        let pattern: String = (0..parts).map(|index| format!("d{index}*/")).collect();
        row(
            &format!("One pattern of {parts} components"),
            parts,
            globs(&mut [pattern].into_iter(), ""),
        );
    }

    let dozen = |index| format!("static S{index}: GlobSet = glob_set!{DOZEN:?};");
    row("20 sets of a dozen", 20, (0..20).map(dozen).collect());
    for count in [20, 200, 2000] {
        let arms: String =
            (0..count).map(|arm| format!("\"d{arm}/**/*.e{arm}\" => {arm},")).collect();
        let items =
            format!("fn f(path: &str) -> i32 {{ glob_match!(path, {{ {arms} _ => -1 }}) }}");
        row(&format!("`glob_match!` of {count} arms"), count, items);
    }

    let owners = lists::owners(tree);
    let tenfold =
        (0..10).flat_map(|copy| owners.iter().map(move |member| format!("v{copy}/{member}")));
    let lists = [
        ("Owners", lists::evenly(&owners, 1000)),
        ("Owners", owners.clone()),
        ("Owners", tenfold.collect()),
        ("Ignore list", lists::ignores(tree, 1000)),
        ("Ignore list", lists::ignores(tree, 10_000)),
    ];
    for (name, members) in lists.into_iter().filter(|list| !list.1.is_empty()) {
        let items = format!("static SET: GlobSet = glob_set!{members:?};");
        row(&format!("{name}, {} members", members.len()), members.len(), items);
    }
}
