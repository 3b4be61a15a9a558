//! The options for case and hidden names, and sets whose members have their own.

use glob_runtime::{Dialect, ErrorKind, Glob, GlobSet, GlobSetBuilder, glob, glob_match, glob_set};

#[test]
fn each_macro_takes_the_options_in_any_order() {
    assert!(!glob!("*.py", literal_separator = true, dialect = globset).is_match("d/a.py"));
    let set =
        glob_set!["**/*.yml", !"!(a*)"; dialect = bash, ignore_case = true, match_hidden = true];
    assert!(set.is_match("A.YML") && set.is_match(".ci/b.yml") && !set.is_match("b.yml"));
    let stem = |path| glob_match!(path, ignore_case = true, match_hidden = false, { "*.jpg"(stem) => stem, _ => "" });
    assert_eq!((stem("A.JPG"), stem(".a.jpg")), ("A", ""));
}

#[test]
fn literal_separator_is_for_globset_alone() {
    let error = Glob::builder("*").literal_separator(true).build().unwrap_err();
    assert!(error.kind() == ErrorKind::InvalidOptions && error.to_string().contains("globset"));
}

#[test]
fn a_set_of_globs_keeps_the_options_of_each() {
    let globs = [
        glob!("docs/big/*.md", ignore_case = true),
        glob!("docs/big/*.rs", ignore_case = false),
        glob!("*.c", dialect = globset),
        Glob::builder("!(*.md)").dialect(Dialect::Bash).build().unwrap(),
    ];
    for copies in [1, 200] {
        let set = GlobSet::from_globs(globs.iter().cycle().take(4 * copies)).unwrap();
        for path in
            ["DOCS/big/a.MD", "DOCS/big/a.rs", "docs/big/a.rs", "d/a.c", "a.c", ".c", "a.md"]
        {
            let expected = (0..set.len()).filter(|index| globs[index % 4].is_match(path));
            assert!(set.matches(path).eq(expected), "{path}");
        }
    }
    assert_eq!(GlobSet::from_globs([glob!("a"), glob!("b")]).unwrap(), glob_set!["a", "b"]);
    assert_ne!(
        GlobSet::from_globs([glob!("a"), glob!("b", match_hidden = false)]).unwrap(),
        glob_set!["a", "b"]
    );
    assert!(GlobSet::from_globs([] as [Glob; 0]).unwrap().is_empty());

    let error = GlobSet::from_globs([glob!("a"), glob!("b", separators = ".")]).unwrap_err();
    assert_eq!((error.kind(), error.member()), (ErrorKind::InvalidOptions, Some(1)));
}

#[test]
fn in_a_pattern_file_a_bang_that_opens_a_group_is_bashs() {
    let content = "!(*.md)\n!!(a*)\n\\!(x)\n!ab\n";
    let set = GlobSetBuilder::from_bytes(content.as_bytes())
        .unwrap()
        .dialect(Dialect::Bash)
        .build()
        .unwrap();
    let members = (0..4).map(|index| (set.pattern(index).unwrap(), set.is_exclusion(index)));
    assert!(members.eq([("!(*.md)", false), ("!(a*)", true), (r"\!(x)", false), ("ab", true)]));
    assert!(["a.c", "!(x)"].iter().all(|path| set.is_match(path)));
    assert!(!["a.md", "b.c", "ab"].iter().any(|path| set.is_match(path)));
}
