use glob_runtime::{Below, ErrorKind, GlobSet, glob, glob_set};

static SHIPPED: GlobSet = glob_set!["src/**", !"**/*.md", "src/README.md"];

#[test]
fn the_last_member_that_matches_decides() {
    let built =
        GlobSet::builder().include("src/**").exclude("**/*.md").include("src/README.md").build();
    for set in [SHIPPED.clone(), built.unwrap()] {
        assert!(set.is_match("src/lib.rs") && set.is_match("src/README.md"));
        assert!(!set.is_match("src/a.md") && !set.is_match("lib.rs"));
        assert!(set == SHIPPED && set != glob_set!["src/**", "**/*.md", "src/README.md"]);
        assert!(set.matches("src/README.md").eq([0, 1, 2]));
        assert_eq!([0, 1, 2, 3].map(|index| set.is_exclusion(index)), [false, true, false, false]);
        assert_eq!(
            [0, 1, 3].map(|index| set.pattern(index)),
            [Some("src/**"), Some("**/*.md"), None]
        );
        assert_eq!((set.len(), set.line(0)), (3, None));
        assert_eq!(format!("{set:?}"), r#"GlobSet["src/**", !"**/*.md", "src/README.md"]"#);
    }
}

#[test]
fn an_empty_set_matches_nothing() {
    const EMPTY: GlobSet = glob_set![];
    for set in
        [EMPTY, glob_set![; dialect = go], GlobSet::default(), GlobSet::new([""; 0]).unwrap()]
    {
        assert!(set.is_empty() && !set.is_match("") && set.matches("a").next().is_none());
        assert!(!set.is_match_from(".", "../a"));
        assert_eq!(set.position().below(), Below::Nothing);
        assert_eq!(set.position().step("a").below(), Below::Nothing);
        assert_eq!(set.walk("tests").count(), 0);
        assert_eq!(glob!("api/set.rs").walk("tests").exclude(&set).count(), 1);
    }
    assert_eq!(GlobSet::default(), EMPTY);
}

#[test]
fn matches_gives_any_number_of_indices_in_order() {
    let kinds = ["**", "a/*", "**/b.c", "**/*.c", "a/b.c", "*/?.?", "other", "**/a/**"];
    for count in [23, 24, 27, 28, 55, 1000] {
        let set = GlobSet::new(kinds.iter().cycle().take(count)).unwrap();
        let matches = set.matches("a/b.c");
        drop(set);
        assert!(matches.eq((0..count).filter(|index| index % 8 != 6)));
    }
}

#[test]
fn members_that_differ_in_case_sensitivity_stay_apart() {
    let set = glob_set!["Src/a", "(?i)src/b", "src/c", "(?i)SRC/(?-i)d"; platform = unix];
    assert!(
        set.matches("Src/a").eq([0])
            && set.matches("ſrc/B").eq([1])
            && set.matches("SRC/d").eq([3])
    );
    assert!(!set.is_match("src/a") && !set.is_match("Src/c") && !set.is_match("src/D"));
}

#[test]
fn every_bad_member_is_reported() {
    let error = GlobSet::new(["ok", "**.c", "fine", "!bang"]).unwrap_err();
    let each: Vec<_> =
        error.iter().map(|error| (error.member(), error.kind(), error.span())).collect();
    assert_eq!(
        each,
        [(Some(1), ErrorKind::MisplacedTree, 0..2), (Some(3), ErrorKind::LeadingBang, 0..1)]
    );
    assert!(GlobSet::new([glob_runtime::escape("!bang")]).unwrap().is_match("!bang"));
}

#[test]
fn the_default_set_has_the_default_options() {
    assert_eq!(GlobSet::default(), GlobSet::builder().build().unwrap());
}

#[test]
fn members_share_the_tables_of_a_named_class() {
    let size = |count: usize| {
        let list: glob_compiler::PatternList =
            (0..count).map(|n| format!("d{n}/[[:alpha:]]*.e{n}")).collect();
        let options = glob_compiler::Options::new().dialect(glob_compiler::Dialect::Posix);
        let set = list.options(options).check(glob_compiler::Platform::Unix).unwrap();
        set.machine().tables().automata.len()
    };
    assert!(size(10) < 2 * size(1), "{} and {}", size(1), size(10));
}

#[test]
fn more_matches_than_a_batch_holds_come_from_a_sieve_too() {
    let set = GlobSet::new((0..60).map(|index| ["**/*.c", "**/src/**"][index % 2])).unwrap();
    assert!(set.matches("a/src/b.c").eq(0..60));
    assert!(set.matches("a/b.c").eq((0..60).step_by(2)));
}

#[test]
fn generated_code_can_test_bytes_at_a_distance_from_the_start_of_the_name() {
    const SET: GlobSet = glob_set![
        "**/[a-z][a-z][a-z]_main*",
        "**/[a-z][a-z][a-z]_type*",
        "**/[a-z][a-z][a-z]_util*",
    ];
    let patterns = (0..SET.len()).filter_map(|index| SET.pattern(index));
    let module = glob_compiler::Module::new().set("SET", patterns);
    assert!(module.generate().unwrap().contains("name + 4"), "this set no longer gets that test");

    assert!(SET.matches("src/abc_type.c").eq([1]) && SET.matches("abc_util").eq([2]));
    for path in ["abc_type/x", "src/abcd_type.c", "src/ab_type.c", "src/abc_typ", "src/abc_"] {
        assert!(!SET.is_match(path), "{path}");
    }
}
