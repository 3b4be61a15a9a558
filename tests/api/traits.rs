//! The standard traits of the public types, and their plain getters.

use std::collections::HashSet;
use std::error::Error as _;
use std::fmt::Debug;
use std::io;
use std::panic::{RefUnwindSafe, UnwindSafe};

use glob_compiler::{Module, PatternList};
use glob_runtime::{Dialect, ErrorKind, Glob, GlobSet, GlobSetBuilder, Ignores, glob, glob_set};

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

#[test]
fn the_source_of_an_error_is_the_io_error() {
    fn io_kind(error: &dyn std::error::Error) -> Option<io::ErrorKind> {
        Some(error.source()?.downcast_ref::<io::Error>()?.kind())
    }
    let directory = tempfile::tempdir().unwrap();
    let missing = directory.path().join("missing");

    let error = GlobSet::from_file(&missing).unwrap_err();
    assert_eq!(io_kind(&error.clone()), Some(io::ErrorKind::NotFound));
    assert_eq!(error, GlobSet::from_file(&missing).unwrap_err());
    let error = Module::new().set_from_file("S", &missing).generate().unwrap_err();
    assert_eq!(io_kind(&error), Some(io::ErrorKind::NotFound));
    assert!(Glob::new("[").unwrap_err().source().is_none());

    let error = glob!("*").walk(&missing).find_map(Result::err).unwrap();
    assert_eq!(io_kind(&error), Some(io::ErrorKind::NotFound));
    let error = glob!("*", separators = ".").walk(&directory).find_map(Result::err).unwrap();
    assert!(error.source().is_none());
}

/// A private field can take these traits away without a word, and that would break programs.
const _: () = {
    use glob_runtime::*;

    const fn shared<T: Debug + Send + Sync>() {}
    const fn plain<T: Clone + Debug + Send + Sync + UnwindSafe + RefUnwindSafe>() {}

    plain::<(Glob, GlobSet, GlobBuilder, GlobSetBuilder, Error, Warning, Position)>();
    plain::<(Captures<'_>, Matches<'_>, Iter<'_>, Member<'_>, Module, PatternList)>();
    shared::<(Walk, Entry, WalkError, IgnoreOptions, Ignores, IgnoreRule)>();
};

#[test]
fn a_set_lists_its_members_from_either_end() {
    let from_file: GlobSet = "a\n\n!b\nc".parse().unwrap();
    for (set, lines) in [(from_file, [1, 3, 4].map(Some)), (glob_set!["a", !"b", "c"], [None; 3])] {
        let members = set.iter().map(|member| (member.pattern(), member.is_exclusion()));
        assert!(members.eq([("a", false), ("b", true), ("c", false)]));
        assert!((&set).into_iter().map(|member| member.line()).eq(lines));

        let mut members = set.iter();
        assert_eq!(members.next_back().unwrap().pattern(), "c");
        assert!(members.len() == 2 && format!("{members:?}").matches("pattern").count() == 2);
        assert_eq!(members.nth(1).unwrap().pattern(), "b");
        assert_eq!((members.next(), members.next_back()), (None, None));
    }
}

#[test]
fn a_glob_says_which_dialect_it_has() {
    assert_eq!(glob!("*").dialect(), Dialect::Wax);
    assert_eq!(glob!("*", dialect = gitignore).dialect(), Dialect::Gitignore);
    for dialect in glob_test_support::generate::DIALECTS {
        assert_eq!(Glob::builder("*").dialect(dialect).build().unwrap().dialect(), dialect);
    }
}

#[test]
fn conversions_check_patterns_as_the_constructors_do() {
    assert_eq!(Glob::try_from("*.rs"), Ok(glob!("*.rs")));
    assert_eq!(Glob::try_from("[".to_owned()), Glob::new("["));

    let mut builder = GlobSetBuilder::from_iter(["a"]).exclude("b");
    builder.extend(&["c".to_owned()]);
    assert_eq!(builder.clone().build(), Ok(glob_set!["a", !"b", "c"]));
    builder.extend(["!d"]);
    let error = builder.build().unwrap_err();
    assert_eq!((error.kind(), error.member()), (ErrorKind::LeadingBang, Some(3)));
}
