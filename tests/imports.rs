//! Which modules may depend on which.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::fs;
use std::sync::LazyLock;

use glob_runtime::{Dialect, glob};
use regex::Regex;

/// The names from the crate's root down to a module or an item.
type ItemPath = Vec<String>;

/// Each path that `code` names after a `start`, with braces multiplied out.
fn paths(code: &str, start: &str) -> Vec<ItemPath> {
    static PATH: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"(?-u)^((?:\w+::)*)(?:\{((?u)[^}]*)\}|(\w+))").unwrap());
    let mut found = Vec::new();
    for captures in code.split(start).skip(1).filter_map(|rest| PATH.captures(rest)) {
        let names = captures.get(2).or(captures.get(3)).unwrap().as_str().split(',');
        for name in names.filter_map(|name| name.split_whitespace().next()) {
            found.push(format!("{}{name}", &captures[1]).split("::").map(Into::into).collect());
        }
    }
    found
}

/// The module that declares `path`, through any re-exports.
fn declarer(modules: &BTreeMap<ItemPath, String>, path: &[String]) -> ItemPath {
    let length = (0..=path.len()).rfind(|&length| modules.contains_key(&path[..length])).unwrap();
    let (module, item) = (&path[..length], path.get(length));
    match paths(&modules[module], "pub use ").into_iter().find(|export| export.last() == item) {
        Some(export) if modules.contains_key(&[module, &export[..1]].concat()) => {
            declarer(modules, &[module, &export].concat())
        }
        _ => module.to_vec(),
    }
}

/// For each module, the other modules that declare what it uses.
type Imports = BTreeMap<ItemPath, BTreeSet<ItemPath>>;

fn imports_of(name: &str) -> Imports {
    let mut modules = BTreeMap::<ItemPath, _>::new();
    for entry in glob!("**/*.rs").walk(format!("{name}/src")).map(Result::unwrap) {
        let file = entry.relative_path().with_extension("");
        let names = file.iter().map(|name| name.to_str().unwrap().to_owned());
        let text = fs::read_to_string(entry.path()).unwrap();
        let product = text.split("#[cfg(test)]").next().unwrap().lines();
        // A module within a file is part of it, and one that it generates is not.
        let is_import = |line: &&str| {
            !line.trim().starts_with("//")
                && !line.starts_with("    use super")
                && !line.contains("\"use super")
        };
        let code: Vec<_> = product.filter(is_import).collect();
        modules
            .insert(names.filter(|name| name != "mod" && name != "lib").collect(), code.join("\n"));
    }

    let mut imports: Imports = BTreeMap::new();
    for (module, code) in &modules {
        let parent = &module[..module.len().saturating_sub(1)];
        let mut used = paths(code, " crate::");
        used.extend(paths(code, "super::").iter().map(|path| [parent, path].concat()));
        let local = paths(code, "\nuse ").into_iter().map(|path| [module, &path[..]].concat());
        let declarers = used.into_iter().chain(local).map(|path| declarer(&modules, &path));
        imports.insert(module.clone(), declarers.filter(|other| other != module).collect());
    }
    assert!(imports.values().any(|used| !used.is_empty()));
    imports
}

#[test]
fn imports_run_one_way() {
    for name in ["glob-compiler", "glob-core", "glob-layout", "glob-macros"] {
        let mut imports = imports_of(name);
        // Peels off the modules that need none that are left, and those that none need.
        while let Some(end) = imports.keys().find(|&module| {
            imports[module].iter().all(|used| !imports.contains_key(used))
                || imports.values().all(|used| !used.contains(module))
        }) {
            imports.remove(&end.clone());
        }
        assert!(imports.is_empty(), "a circle in {name}: {:?}", imports.keys());
    }
}

#[test]
fn no_layer_of_the_runtime_reaches_up() {
    const LAYERS: &str = "simd raw os matching program filter api ignore walk private";
    let layer = |module: &ItemPath| {
        let position = LAYERS.split(' ').position(|layer| layer == module[0]);
        position.unwrap_or_else(|| panic!("{module:?} is in no layer"))
    };
    // The empty path is the crate's root, which only declares and exports.
    for (module, used) in imports_of("glob-core").iter().filter(|(path, _)| !path.is_empty()) {
        for used in used.iter().filter(|path| !path.is_empty()) {
            assert!(layer(used) <= layer(module), "{module:?} uses {used:?}");
        }
    }
}

#[test]
fn no_dialect_imports_another() {
    let dialect = |module: &ItemPath| match &module[..] {
        [stage, name, ..] if stage == "parse" => name.parse::<Dialect>().ok(),
        _ => None,
    };
    let mut seen = HashSet::new();
    for (module, used) in &imports_of("glob-compiler") {
        let Some(importer) = dialect(module) else { continue };
        seen.insert(importer);
        for used in used {
            assert!(
                dialect(used).is_none_or(|other| other == importer),
                "{module:?} uses {used:?}"
            );
        }
    }
    assert!(seen.contains(&Dialect::Bash) && seen.contains(&Dialect::Posix));
}
