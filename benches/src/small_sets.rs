//! `is_match` and `glob_match!` with 2 to 32 members.

use glob_runtime::{GlobSet, glob, glob_match, glob_set};

use crate::peers;
use crate::timing::{Contender, Times, header, summary};
use crate::tree::Tree;

struct Row {
    name: &'static str,
    members: &'static [&'static str],
    set: Contender,
    /// The members one by one, with `|` and with `||`.
    own_globs: [Contender; 2],
    arms: Contender,
}

macro_rules! rows {
    ($($name:literal: $($member:literal)+;)+) => {vec![$(Row {
        name: $name,
        members: &[$($member),+],
        set: Contender::new("glob_set!", |path| glob_set![$($member),+].is_match(path)),
        own_globs: [
            Contender::new("own globs", |path| $(glob!($member).is_match(path))|+),
            Contender::new("own globs", |path| $(glob!($member).is_match(path))||+),
        ],
        // Each arm has a value of its own, which the optimiser can't see through.
        arms: Contender::new("glob_match!", |path| {
            std::hint::black_box(glob_match!(path, { $($member => $member.len(),)+ _ => 0 })) > 0
        }),
    }),+]};
}

fn rows() -> Vec<Row> {
    rows! {
        "Two extensions":
            "**/*.c" "**/*.js";
        "Three names":
            "**/Makefile" "**/package.json" "**/README.md";
        "A project's layout":
            "drivers/net/**/*.c" "**/*.md" "**/testdata/**" "scripts/*";
        "Five directories":
            "**/dist/**" "**/build/**" "**/.git/**" "**/vendor/**" "**/coverage/**";
        "Conventions for tests":
            "**/*_test.go" "**/test_*.py" "**/tests/**" "**/*.test.js" "**/*.spec.ts"
            "**/__tests__/**";
        "Five words":
            "**/*debug*" "**/*config*" "**/*secret*" "**/*temp*" "**/*backup*";
        "Editors and tools":
            "**/*.py[cod]" "**/*~" "**/.#*" "**/.git/**" "**/*.sw[a-p]" "**/.DS_Store"
            "**/.idea/**" "**/*.orig" "**/__pycache__/**" "**/Thumbs.db" "**/.vscode/**"
            "**/*.log";
        "Subsystems":
            "arch/x86/**" "arch/arm64/boot/**" "drivers/gpu/**" "drivers/usb/**/*.c" "fs/ext4/**"
            "include/linux/*.h" "kernel/sched/**" "node_modules/react/**"
            "node_modules/@babel/*/lib/**" "tools/perf/**";
        "Languages":
            "**/*.c" "**/*.h" "**/*.cc" "**/*.cpp" "**/*.rs" "**/*.go" "**/*.py" "**/*.js"
            "**/*.jsx" "**/*.ts" "**/*.tsx" "**/*.java" "**/*.rb" "**/*.sh" "**/*.md" "**/*.json"
            "**/*.yaml" "**/*.toml" "**/Makefile" "**/Dockerfile";
        "A linter's excludes":
            "**/.git/**" "**/.hg/**" "**/.svn/**" "**/.venv/**" "**/.tox/**" "**/__pycache__/**"
            "**/bower_components/**" "**/target/**" "**/coverage/**" "**/third_party/**"
            "**/fixtures/**" "**/*.min.js" "**/*.min.css" "**/*.map" "**/*.lock" "**/*.pyc"
            "**/*.o" "**/*.a" "**/*.so" "**/*.png" "**/*.svg" "**/*.snap" "**/*.generated.*"
            "**/*.pb.go" "**/package-lock.json" "**/CHANGELOG*" "**/LICENSE*" "**/.DS_Store"
            "dist/**" "out/**" "docs/_build/**" "Documentation/**/*.txt";
    }
}

/// The peers only say whether any member matches, which is less than `glob_match!` finds out.
pub fn run(tree: &Tree) {
    let paths = tree.paths();
    let columns =
        ["Set", "Members", "Fastest peer", "glob_set!", "glob_match!", "GlobSet::new", "Own globs"];
    header("ns a path, and the ratio to the fastest peer.", &columns);
    let mut ratios = [const { Vec::new() }; 4];
    for Row { name, members, set, own_globs: [eager, lazy], arms } in rows() {
        let parsed = GlobSet::new(members).unwrap();
        let parsed = Contender::new("GlobSet::new", move |path| parsed.is_match(path));
        let ours = [&set, &arms, &parsed, &eager, &lazy];
        let times = Times::measure(&paths, &ours, &peers::sets(members));
        let own = times.ours[3].min(times.ours[4]);
        let cells = [0, 1, 2].map(|at| format!("{:.1} ({:.1}x)", times.ours[at], times.ratio(at)));
        let (count, peer) = (members.len(), times.peer_cell());
        println!("| {name} | {count} | {peer} | {} | {own:.1} |", cells.join(" | "));
        let each = [times.ratio(0), times.ratio(1), times.ratio(2), own / times.ours[0]];
        ratios.iter_mut().zip(each).for_each(|(all, ratio)| all.push(ratio));
    }
    let names =
        ["`glob_set!`", "`glob_match!`", "`GlobSet::new`", "`glob_set!` against its own globs"];
    names.iter().zip(&ratios).for_each(|(name, ratios)| summary(name, ratios));
}
