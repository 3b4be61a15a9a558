//! `is_match` of sets that are read at run time, in each syntax.

use std::fs;

use crate::members::{self, Kind};
use crate::syntax::Syntax;
use crate::timing::{Times, header, summary};
use crate::tree::Tree;
use crate::{lists, tree};

fn measure(tree: &Tree, syntax: Syntax, members: &[String]) -> Times {
    let paths = tree.paths();
    let paths = &paths[..paths.len().min(20_000)];
    Times::measure_briefly(paths, &[&syntax.ours(members)], &syntax.peers(members))
}

/// Each set is the one before it with more members.
pub fn by_size(tree: &Tree) {
    const SIZES: [usize; 16] = [2, 3, 5, 8, 11, 16, 24, 32, 48, 64, 65, 100, 200, 512, 513, 1000];
    let names = Syntax::ALL.map(|syntax| format!("{syntax:?}"));
    let columns = Vec::from_iter(["Members"].into_iter().chain(names.iter().map(String::as_str)));
    header("ns a path, and the ratio to the fastest peer.", &columns);
    let draw = |syntax| members::draw(&tree.paths(), syntax, Kind::USUAL, 1000, &mut tree::rng());
    let lists = Syntax::ALL.map(draw);
    let (mut small, mut large, mut others) = (Vec::new(), Vec::new(), Vec::new());
    for size in SIZES {
        let mut cells = Vec::new();
        for (syntax, members) in Syntax::ALL.into_iter().zip(&lists) {
            let times = measure(tree, syntax, &members[..size.min(members.len())]);
            cells.push(format!("{:.1} ({:.1}x)", times.ours[0], times.ratio(0)));
            if matches!(syntax, Syntax::Windows | Syntax::Gitignore) {
                others.push(times.ratio(0));
                continue;
            }
            small.extend((size <= 11).then(|| times.ratio(0)));
            large.extend((size >= 8).then(|| times.ratio(0)));
        }
        println!("| {size} | {} |", cells.join(" | "));
    }
    summary("The first four columns, 2 to 11 members", &small);
    summary("The first four columns, 8 to 1,000 members", &large);
    summary("The last two columns", &others);
}

/// The ignore crate's file types, and the tree's owners and ignore files.
pub fn real_lists(tree: &Tree) {
    let types = ignore::types::TypesBuilder::new().add_defaults().definitions();
    let of_types = |is_wanted: fn(&str) -> bool| {
        let wanted = types.iter().filter(|definition| is_wanted(definition.name()));
        let globs = wanted.flat_map(|definition| definition.globs());
        let members = globs.map(|glob| format!("**/{glob}"));
        Vec::from_iter(members.filter(|member| glob_runtime::Glob::new(member).is_ok()))
    };
    let owners = lists::owners(tree);
    let lists = [
        ("File type `c`", of_types(|name| name == "c")),
        ("File types of the web", of_types(|name| ["js", "ts", "css", "html"].contains(&name))),
        ("File types `license` and `make`", of_types(|name| ["license", "make"].contains(&name))),
        ("All file types", of_types(|_| true)),
        ("Owners", lists::evenly(&owners, 100)),
        ("Owners", owners),
    ];
    let syntaxes = [Syntax::Wax, Syntax::WaxIgnoringCase, Syntax::Bash, Syntax::Globset];
    let mut rows = Vec::new();
    for (name, members) in lists {
        rows.extend(syntaxes.map(|syntax| (name, syntax, members.clone())));
    }
    rows.push(("The top ignore file", Syntax::Gitignore, ignore_lines(tree, &[".gitignore"])));
    let mut files = tree.paths();
    files.retain(|path| path.ends_with("/.gitignore"));
    let mut lines = ignore_lines(tree, &files);
    lines.retain(|line| !line.starts_with('!') && !line.trim_matches(['/', '*']).is_empty());
    rows.push(("The other ignore files, as one", Syntax::Gitignore, lines));

    header("ns a path.", &["List", "Syntax", "Members", "GlobSet", "Fastest peer", "Ratio"]);
    let mut ratios = Vec::new();
    for (name, syntax, members) in rows.into_iter().filter(|row| !row.2.is_empty()) {
        let times = measure(tree, syntax, &members);
        let (count, ours, peer) = (members.len(), times.ours[0], times.peer_cell());
        println!("| {name} | {syntax:?} | {count} | {ours:.1} | {peer} | {:.1}x |", times.ratio(0));
        ratios.push(times.ratio(0));
    }
    summary("Against the fastest peer", &ratios);
}

/// The rules of some ignore files, without Debian's last two, which ignore everything.
fn ignore_lines(tree: &Tree, files: &[&str]) -> Vec<String> {
    let read = |file: &&str| fs::read_to_string(tree.root.join(file)).unwrap_or_default() + "\n";
    let text = String::from_iter(files.iter().map(read)).replace("\n/*\n!/debian/", "\n");
    let rules = text.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    rules.map(String::from).collect()
}
