use glob_runtime::{Dialect, ErrorKind, Glob, GlobSet, Platform};

#[test]
fn an_error_has_its_kind_its_span_and_a_drawing() {
    let error = Glob::new("日本/**.rs").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::MisplacedTree, 7..9));
    let expected = "\
`**` must be a whole path component

    日本/**.rs
         ^^
help: to match at any depth, write `日本/**/*.rs`";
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
fn an_error_about_a_limit_marks_its_group_after_leading_names() {
    let pattern = "src/lib/!(*a????????????)";
    let error = Glob::builder(pattern).dialect(Dialect::Bash).build().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooManyStates);
    assert_eq!(&pattern[error.span()], "!(*a????????????)");
}

#[test]
fn an_unknown_name_in_brackets_is_called_a_class_or_a_collating_element() {
    for dialect in [Dialect::Posix, Dialect::Bash] {
        for (pattern, rule) in [
            ("[[:vowel:]]", "no class has this name"),
            ("[[.vowel.]]", "no collating element has this name"),
            ("[[=vowel=]]", "no collating element has this name"),
        ] {
            let error = Glob::builder(pattern).dialect(dialect).build().unwrap_err();
            assert_eq!(error.kind(), ErrorKind::UnknownClassName, "{dialect}: {pattern}");
            assert_eq!(error.to_string().lines().next(), Some(rule), "{dialect}: {pattern}");
        }
    }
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
fn common_mistakes_get_their_rewrites() {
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
    for (mistake, rewrite) in rewrites {
        let text = Glob::new(mistake).unwrap_err().to_string();
        assert!(text.contains(&format!("write `{rewrite}`")), "{text}");
    }
}

#[test]
fn no_rewrite_is_offered_that_would_match_less() {
    for pattern in ["{a*,b}*", "*{a/,}*", "*<*a:2>"] {
        let text = Glob::new(pattern).unwrap_err().to_string();
        assert!(!text.contains("write `"), "{text}");
    }
}

#[test]
fn a_dialect_is_named_only_for_syntax_that_is_its_own() {
    for (pattern, other) in [
        ("*.@(ts|tsx)", Some("bash")),
        ("s/{**,lib}/*.ts", Some("bash")),
        ("http://*/x", Some("bash")),
        ("[[:digit:]]", Some("posix")),
        ("**/[[:digit:]]", Some("bash")),
        ("**.go", None),
        (r"src\lib.rs", None),
        ("app/[[...slug]].tsx", None),
        ("*(1).jpg", None),
        ("*([0-9]).jpg", Some("bash")),
        ("*.(js|ts)?(x)", None),
        ("@(a/b)", None),
        ("*.js,*.ts", None),
        ("[z-a]", None),
    ] {
        let text = Glob::new(pattern).unwrap_err().to_string();
        let named = text.split_once("note: the ").map(|(_, rest)| rest.split(' ').next().unwrap());
        assert_eq!(named, other, "{text}");
    }
}

#[test]
fn each_reader_is_told_what_they_can_do() {
    let in_build_script =
        |module: glob_compiler::Module| module.generate().unwrap_err().to_string();
    let module = glob_compiler::Module::new;
    assert!(in_build_script(module().glob("G", "!(a)")).contains("`Dialect::Bash`"));
    assert!(in_build_script(module().set("S", ["!a"])).contains("`PatternList::exclude`"));
    assert!(
        GlobSet::new(["!**.md"]).unwrap_err().to_string().contains("`**/*.md` as an exclusion")
    );
    assert!("!!a".parse::<GlobSet>().unwrap_err().to_string().contains("with one `!`"));
}

#[test]
fn options_that_make_no_sense_are_refused() {
    let on_windows = Glob::builder("*").dialect(Dialect::Posix).platform(Platform::Windows);
    for builder in [on_windows, Glob::builder("*").separators("→")] {
        assert_eq!(builder.build().unwrap_err().kind(), ErrorKind::InvalidOptions);
    }
}

#[test]
fn a_build_script_is_told_which_option_to_set() {
    let options = glob_compiler::Options::new().platform(glob_compiler::Platform::Unix);
    let error = glob_compiler::Module::new().options(options).glob("G", "C:/a/*").generate();
    let message = error.unwrap_err().to_string();
    assert!(message.contains("set `Platform::Windows`"), "{message}");
}
