//! The standard traits of the public types, and their plain getters.

use std::collections::HashSet;
use std::io;

use glob_compiler::{Module, PatternList};
use glob_runtime::{GlobSet, Ignores, glob, glob_set};

#[test]
fn equal_sets_hash_alike() {
    let at_run_time = GlobSet::builder().include("a").exclude("b").build().unwrap();
    #[allow(clippy::mutable_key_type, reason = "what a set builds lazily is no part of its hash")]
    let sets = HashSet::from([glob_set!["a", !"b"], glob_set!["a", "b"], at_run_time]);
    assert_eq!(sets.len(), 2);
}

#[test]
fn debug_shows_what_a_value_holds() {
    let captures = glob!("*.?").captures("a.c").unwrap();
    assert_eq!(format!("{:?}", captures.clone()), r#"Captures["a.c", "a", "c"]"#);
    let position = glob!("a/**").position().step("a");
    assert_eq!(format!("{position:?}"), "Position { is_match: true, below: Everything }");

    let directory = tempfile::tempdir().unwrap();
    std::fs::write(directory.path().join(".gitignore"), "*.o").unwrap();
    let ignores = Ignores::git(&directory).unwrap();
    assert!(format!("{ignores:?}").starts_with("Ignores { top: "));
    let rule = ignores.rule("a.o", glob_runtime::FileType::File).unwrap();
    assert!(format!("{rule:?}").ends_with(".gitignore:1:*.o"), "{rule:?}");
}

#[test]
fn a_list_says_what_its_members_are() {
    let list = PatternList::new().include("a").exclude("b");
    assert!(PatternList::new().is_empty() && !list.is_empty());
    assert_eq!([0, 1, 2].map(|index| list.is_exclusion(index)), [false, true, false]);
    let generated = |module: Module| module.glob("G", "a").generate().unwrap();
    assert_eq!(generated(Module::default()), generated(Module::new()));
}

#[test]
fn a_walk_error_names_its_cause_and_converts_to_an_io_error() {
    let directory = tempfile::tempdir().unwrap();
    let first_error = |walk: glob_runtime::Walk| walk.filter_map(Result::err).next().unwrap();
    for (error, words, kind) in [
        (
            first_error(glob!("*").walk(directory.path().join("gone"))),
            "gone",
            io::ErrorKind::NotFound,
        ),
        (
            first_error(glob!("*", separators = ".").walk(&directory)),
            "`separators`",
            io::ErrorKind::Other,
        ),
        (
            first_error(glob!("<./>none").walk(&directory)),
            "too many directories",
            io::ErrorKind::Other,
        ),
    ] {
        let error = io::Error::from(error);
        assert!(error.kind() == kind && error.to_string().contains(words), "{error:?}");
    }
}
