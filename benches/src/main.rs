//! Measures glob! against its peers, and prints Markdown tables. `docs/benchmarks.md` has the method.

#[cfg(target_os = "linux")]
mod bare;
mod by_hand;
mod captures;
mod cost;
mod hard_globs;
mod ignores;
mod listings;
mod lists;
mod matching;
mod members;
mod peers;
mod random;
mod repositories;
mod ripgrep;
mod rows;
mod run_time_sets;
mod scaling;
mod sets;
mod small_sets;
mod syntax;
mod timing;
mod tree;
mod unusual;
mod walking;
mod ways_in;
mod within;

use std::process::ExitCode;

use tree::Tree;

type Suite = (&'static str, fn(&Tree));

const SUITES: [Suite; 26] = [
    ("match", matching::twelve),
    ("more", matching::thirty),
    ("dialects", matching::dialects),
    ("extglobs", matching::extglobs),
    ("parse", matching::at_run_time),
    ("groups", hard_globs::groups),
    ("hidden", hard_globs::hidden),
    ("long", unusual::long),
    ("foreign", unusual::foreign),
    ("lengths", unusual::lengths),
    ("captures", captures::run),
    ("small", small_sets::run),
    ("sets", sets::run),
    ("sizes", run_time_sets::by_size),
    ("lists", run_time_sets::real_lists),
    ("random", random::run),
    ("from", ways_in::from_a_base),
    ("position", ways_in::positions),
    ("brief", ways_in::short_lives),
    ("building", sets::building),
    ("walk", walking::run),
    ("ignores", ignores::run),
    ("ripgrep", ripgrep::run),
    ("within", within::run),
    ("scaling", scaling::run),
    ("cost", cost::run),
];

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let names = SUITES.map(|(name, _)| name);
    let is_known = |wanted: &[String]| wanted.iter().all(|name| names.contains(&name.as_str()));
    let Some((directory, wanted)) = arguments.split_first().filter(|split| is_known(split.1))
    else {
        eprintln!("usage: benches/run DIRECTORY [SUITE...]\nsuites: {}", names.join(" "));
        return ExitCode::FAILURE;
    };
    let tree = match Tree::read(directory.as_ref()) {
        Ok(tree) => tree,
        Err(error) => {
            eprintln!("can't use `{directory}`: {error}");
            return ExitCode::FAILURE;
        }
    };
    rayon::ThreadPoolBuilder::new().num_threads(2).build_global().unwrap();
    let paths = tree.paths();
    let mean = paths.iter().map(|path| path.len()).sum::<usize>() / paths.len();
    println!("{} files, with paths of {mean} bytes on average.", paths.len());
    for (name, run) in SUITES {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            println!("\n## {name}");
            run(&tree);
        }
    }
    ExitCode::SUCCESS
}
