//! Captures, against wax, the one peer that has them.

use glob_runtime::glob;
use wax::Program;

use crate::timing::{Contender, Times, header, summary};
use crate::tree::Tree;

/// A number that depends on which text each capture has, and is 0 only where there is no match.
fn digest<'a>(get: impl Fn(usize) -> Option<&'a str>) -> usize {
    (1..=4).fold(1, |digest, number| digest << 10 | get(number).map_or(0, str::len))
}

pub fn run(tree: &Tree) {
    macro_rules! row {
        ($pattern:literal) => {{
            let ours =
                |path: &str| glob!($pattern).captures(path).map_or(0, |c| digest(|n| c.get(n)));
            ($pattern, Contender::new("glob!", ours))
        }};
    }
    let mut paths = tree.paths();
    paths.truncate(20_000);
    let cut = [row!("arch/*/boot/dts/**/*.{dts,dtsi}"), row!("**/*.{c,h}")];
    compare("Cut from the ends", &paths, cut);
    let searched = [
        row!("**/*_*.*"),
        row!("**/$-*.*"),
        row!("**/{lib,include}/**/*.*"),
        row!("**/*e*/**/*.{c,js}"),
        row!("**/*<[0-9]:1,>*.*"),
    ];
    compare("Searched for", &paths, searched);
}

fn compare<const N: usize>(how: &str, paths: &[&str], rows: [(&'static str, Contender); N]) {
    header("ns a path.", &["Pattern", "glob!", "wax", "Ratio"]);
    let mut ratios = Vec::new();
    for (pattern, ours) in rows {
        let wax = wax::Glob::new(pattern).unwrap();
        let wax = move |path: &str| wax.matched(&path.into()).map_or(0, |c| digest(|n| c.get(n)));
        let times = Times::measure(paths, &[&ours], &[Contender::new("wax", wax)]);
        println!(
            "| `{pattern}` | {:.1} | {:.1} | {:.1}x |",
            times.ours[0],
            times.peers[0].1,
            times.ratio(0)
        );
        ratios.push(times.ratio(0));
    }
    summary(how, &ratios);
}
