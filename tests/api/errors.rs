use glob_runtime::{Dialect, ErrorKind, Glob, Platform};

#[test]
fn an_error_has_its_kind_its_span_and_a_drawing() {
    let error = Glob::new("日本/**.rs").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::MisplacedTree, 7..9));
    let expected = "\
`**` must be a whole path component

    日本/**.rs
         ^^
help: to match at any depth, write `日本/**/*.rs`
help: if this is a buildkite pattern, set `dialect = buildkite`";
    assert_eq!(error.to_string(), expected);
    assert_eq!(format!("{error:?}"), expected);
}

#[test]
fn the_readme_shows_a_real_error() {
    let text = Glob::new("src/**.rs").unwrap_err().to_string();
    let as_rustc_shows_it = text.replace('\n', "\n       ").replace("\n       \n", "\n\n");
    assert!(include_str!("../../README.md").contains(&format!("error: {as_rustc_shows_it}\n -->")));
}

#[test]
fn a_clash_marks_both_tokens() {
    assert!(Glob::new("x*{a,$b}").unwrap_err().to_string().contains("    x*{a,$b}\n     ^   ^\n"));
}

#[test]
fn the_rules_see_through_empty_branches() {
    let kind = |pattern| Glob::new(pattern).err().map(|error| error.kind());
    assert_eq!(kind("a/{,b}/c"), Some(ErrorKind::AdjacentSeparators));
    assert_eq!(kind("*{a,{,b}}*"), Some(ErrorKind::AdjacentWildcards));
    assert_eq!(kind("{,a}/b"), Some(ErrorKind::RootedBranch));
    assert_eq!(kind("x<{,a}/b/:2>"), Some(ErrorKind::AdjacentSeparators));
    assert_eq!([kind("{a/,}*"), kind("a/{,b}c/d"), kind("a{,/b}")], [None; 3]);
}

#[test]
fn common_slips_get_their_rewrites() {
    let rewrites = [
        (r"src\bin\*.rs", "src/bin/*.rs"),
        (r"src\\bin", "src/bin"),
        (r"my\ file", "my file"),
        ("*.{c,h", "*.{c,h}"),
        ("a/**/**/b", "a/**/b"),
        ("**/**.rs", "**/*.rs"),
        ("a**b", "a*b"),
        ("[a-z-]", r"[a-z\-]"),
        ("<a:,3>", "<a:0,3>"),
    ];
    for (slip, rewrite) in rewrites {
        let text = Glob::new(slip).unwrap_err().to_string();
        assert!(text.contains(&format!("write `{rewrite}`")), "{text}");
    }
}

#[test]
fn no_rewrite_is_offered_that_would_match_less() {
    assert!(!Glob::new("{a*,b}*").unwrap_err().to_string().contains("write `"));
}

#[test]
fn the_help_names_the_dialect_that_a_pattern_is_valid_in() {
    for (pattern, dialect, other) in [
        ("**.go", Dialect::Wax, "buildkite"),
        ("[[:digit:]]", Dialect::Wax, "posix"),
        ("[]a]", Dialect::Go, "posix"),
        ("a[/]b", Dialect::Posix, "wax"),
    ] {
        let text = Glob::builder(pattern).dialect(dialect).build().unwrap_err().to_string();
        assert!(text.contains(&format!("`dialect = {other}`")), "{text}");
    }
}

#[test]
fn options_that_make_no_sense_are_refused() {
    let on_windows = Glob::builder("*").dialect(Dialect::Posix).platform(Platform::Windows);
    for builder in [on_windows, Glob::builder("*").separators("→")] {
        assert_eq!(builder.build().unwrap_err().kind(), ErrorKind::InvalidOptions);
    }
}
