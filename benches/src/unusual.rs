//! One glob on paths that are long, or aren't ASCII.

use crate::peers::{self, Input};
use crate::rows::{self, Row};
use crate::timing::{Times, header, summary};
use crate::tree::{Paths, Tree};

/// What workspaces lie under, as watchers and build servers report them.
const PREFIXES: [&str; 3] = [
    "/home/runner/actions-runner/_work/platform-monorepo/platform-monorepo/third_party/vendored/upstream/",
    "/var/lib/buildkite-agent/builds/linux-large-i-0a1b2c3d4e5f67890-1/acme-engineering/release-pipeline/workspace/checkout/external/",
    "/private/var/folders/zz/zyxvpxvq6csfxvn_n0000000000000/T/bazel-sandbox/4f1d7c0b9e2a48d6b3c5e7f9a1b2c3d4/sandbox/darwin-sandbox/1187/execroot/main/external/",
];

/// Names in several scripts, with two-, three- and four-byte characters.
const FOREIGN: [&str; 8] =
    ["données", "Übersicht", "проекты", "źródła", "文档", "ドキュメント", "δοκιμή", "🎵"];

fn compare(rows: Vec<Row>, paths: &Paths) {
    let paths = paths.each();
    let mean = paths.iter().map(|path| path.len()).sum::<usize>() / paths.len();
    header(&format!("ns a path of {mean} bytes."), &["Pattern", "glob!", "Fastest peer", "Ratio"]);
    let mut ratios = Vec::new();
    for row in rows {
        let times = Times::measure(&paths, &[&row.on_str], &peers::matchers(&row, Input::Str));
        let (ours, peer, ratio) = (times.ours[0], times.peer_cell(), times.ratio(0));
        println!("| `{}` | {ours:.1} | {peer} | {ratio:.1}x |", row.pattern);
        ratios.push(ratio);
    }
    summary("Against the fastest peer", &ratios);
}

/// The patterns that can match at any depth.
pub fn long(tree: &Tree) {
    let paths = tree.paths().into_iter().zip(PREFIXES.iter().cycle());
    let paths = paths.map(|(path, prefix)| format!("{prefix}{path}"));
    let paths = Paths::new(paths.filter(|path| (128..=300).contains(&path.len())).take(10_000));
    let rows = rows::twelve().into_iter().chain(rows::thirty());
    compare(rows.filter(|row| row.pattern.starts_with("**/")).collect(), &paths);
}

/// A foreign word goes before one name of each path, and that may be any of them.
pub fn foreign(tree: &Tree) {
    let mut random = fastrand::Rng::with_seed(2);
    let paths = tree.paths().into_iter().take(30_000).map(|path| {
        let starts: Vec<_> =
            [0].into_iter().chain(path.match_indices('/').map(|at| at.0 + 1)).collect();
        let (before, after) = path.split_at(starts[random.usize(..starts.len())]);
        format!("{before}{}{after}", FOREIGN[random.usize(..FOREIGN.len())])
    });
    compare(rows::folding(), &Paths::new(paths));
}

/// Each path is cut down to its last bytes, or grows by the directories of other paths.
pub fn lengths(tree: &Tree) {
    const LENGTHS: [usize; 19] =
        [8, 12, 15, 16, 24, 32, 48, 63, 64, 80, 96, 127, 128, 192, 256, 512, 1024, 2048, 4096];
    const KINDS: [&str; 3] = ["**/node_modules/**", "**/.*/**", "**/*test*"];
    let rows = rows::twelve().into_iter().chain(rows::thirty());
    let rows: Vec<_> = rows.filter(|row| KINDS.contains(&row.pattern)).collect();
    let columns: Vec<_> = ["Bytes"].into_iter().chain(rows.iter().map(|row| row.pattern)).collect();
    header("ns a path, and the ratio to the fastest peer.", &columns);
    let ascii: Vec<_> = tree.paths().into_iter().filter(|path| path.is_ascii()).collect();
    let plain = ascii.iter().filter_map(|path| path.rsplit('/').nth(1));
    let plain: Vec<_> =
        plain.filter(|name| !name.starts_with('.') && *name != "node_modules").collect();
    for length in LENGTHS {
        let mut directories = plain.iter().cycle();
        let paths = Paths::new(ascii.iter().take(400_000 / length.max(40)).map(|&path| {
            let mut path = path.to_owned();
            while path.len() < length {
                path = format!("{}/{path}", directories.next().unwrap_or(&"a"));
            }
            path.split_off(path.len() - length)
        }));
        let cell = |row: &Row| {
            let times =
                Times::measure(&paths.each(), &[&row.on_str], &peers::matchers(row, Input::Str));
            format!("{:.1} ({:.1}x)", times.ours[0], times.ratio(0))
        };
        println!("| {length} | {} |", rows.iter().map(cell).collect::<Vec<_>>().join(" | "));
    }
}
