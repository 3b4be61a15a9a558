//! The serde forms, in JSON, postcard, YAML and CSV.

use glob_runtime::{Glob, GlobSet, glob, glob_set};
use glob_test_support::dice::for_seeds;
use glob_test_support::tally::Tally;
use glob_test_support::{build_with, generate, paths};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, from_str};

type Stored = ([Glob; 3], [GlobSet; 2]);

/// Version 1 of the forms, which every release must read.
const JSON: &str = include_str!("../../fixtures/serde-1.json");
const POSTCARD: &[u8] = include_bytes!("../../fixtures/serde-1.postcard");

fn check((globs, sets): &Stored) {
    assert!(globs[0].is_match("a/b.rs"));
    assert!(globs[1].is_match("a.c") && !globs[1].is_match(".a.c"));
    assert!(globs[2].is_match(r"api.a\b") && !globs[2].is_match("api.a.b"));
    assert!(sets[0].is_match("src/a") && sets[0].is_match("!x") && !sets[0].is_match("src/a.md"));
    assert!(sets[1].is_match("a/b.go"));
}

#[test]
fn stored_globs_and_sets_open_with_their_options() {
    let stored: Stored = from_str(JSON).unwrap();
    check(&stored);
    assert_eq!(serde_json::to_value(&stored).unwrap(), from_str::<Value>(JSON).unwrap());
    check(&postcard::from_bytes(POSTCARD).unwrap());
    check(&postcard::from_bytes(&postcard::to_allocvec(&stored).unwrap()).unwrap());
}

#[test]
fn what_the_macros_make_is_written_with_its_options() {
    let text = serde_json::to_string(&(glob!("*", dialect = go), glob_set!["a", !"b"])).unwrap();
    assert_eq!(text, r#"[{"pattern":"*","dialect":"go","platform":"unix"},["a",{"exclude":"b"}]]"#);
}

#[test]
fn bad_data_gets_a_clear_error() {
    let of_glob = |json| from_str::<Glob>(json).unwrap_err().to_string();
    let of_set = |json| from_str::<GlobSet>(json).unwrap_err().to_string();
    assert!(of_glob(r#""**.c""#).contains("write `**/*.c`"));
    assert!(of_glob(r#"{"pattern":"a","dialect":"zsh"}"#).contains("unknown dialect `zsh`"));
    assert!(of_glob(r#"{"pattern":"a","case":true}"#).contains("unknown key `case`"));
    assert!(of_glob(r#"{"dialect":"go"}"#).contains("missing field `pattern`"));
    assert!(of_glob(r#"{"pattern":"a","pattern":"b"}"#).contains("`pattern` is given twice"));
    assert!(of_glob(r#"{"pattern":"a","dialect":[]}"#).contains("the value of an option, or null"));
    assert!(of_glob("null").contains("the pattern alone, or a map"));
    assert!(of_set(r#"["!a"]"#).contains("the key `exclude`"));
    assert!(of_set(r#"[{"include":"a","exclude":"b"}]"#).contains("the one key"));
}

/// Version 2 adds three options, and members with options of their own.
#[test]
fn the_newer_options_are_stored_only_when_they_are_set() {
    const JSON: &str = include_str!("../../fixtures/serde-2.json");
    let check = |(glob, shared, mixed): &(Glob, GlobSet, GlobSet)| {
        assert!(glob.is_match("A.PY") && !glob.is_match("d/a.py"));
        assert!(shared.is_match(".a/b.ts") && !shared.is_match("b.d.ts"));
        assert!(mixed.is_match("A.JPG") && mixed.is_match("d/a.c") && !mixed.is_match("a.C"));
    };
    let stored = from_str(JSON).unwrap();
    check(&stored);
    assert_eq!(serde_json::to_value(&stored).unwrap(), from_str::<Value>(JSON).unwrap());
    check(&postcard::from_bytes(include_bytes!("../../fixtures/serde-2.postcard")).unwrap());
    assert_eq!(postcard::from_bytes(&postcard::to_allocvec(&stored).unwrap()), Ok(stored));

    let older: Stored = postcard::from_bytes(POSTCARD).unwrap();
    assert_eq!(postcard::to_allocvec(&older).unwrap(), POSTCARD);
}

#[test]
fn a_null_option_is_no_option() {
    let glob = "{pattern: '*.null', separators: null, dialect: ~, platform: , ignore_case: null}";
    assert_eq!(serde_yaml::from_str::<Glob>(glob).unwrap(), glob!("*.null"));
    let set =
        r#"{"members": [{"include": "a", "dialect": null}], "dialect": "go", "separators": null}"#;
    assert_eq!(from_str::<GlobSet>(set).unwrap(), glob_set!["a"; dialect = go]);
    let quoted = serde_yaml::from_str::<Glob>("{pattern: a, separators: 'null'}").unwrap();
    assert_eq!(quoted, glob!("a", separators = "null"));
}

/// Some formats, such as RON, write an option as `Some(…)` or `None`.
#[test]
fn an_option_can_be_wrapped_as_an_optional_value() {
    use serde_test::Token;
    let tokens = [
        Token::Map { len: Some(3) },
        Token::Str("pattern"),
        Token::Str("*.c"),
        Token::Str("dialect"),
        Token::Some,
        Token::Str("go"),
        Token::Str("separators"),
        Token::None,
        Token::MapEnd,
    ];
    let expected = serde_test::Configure::readable(glob!("*.c", dialect = go));
    serde_test::assert_de_tokens(&expected, &tokens);
}

#[test]
fn a_pattern_that_looks_like_a_number_is_its_text_or_is_refused() {
    let set: GlobSet = serde_yaml::from_str("[404, -1, 007, {exclude: 3.10}]").unwrap();
    assert_eq!(set, glob_set!["404", "-1", "007", !"3.10"]);
    assert_eq!(serde_yaml::from_str::<Glob>("404").unwrap(), glob!("404"));
    assert!(
        serde_yaml::from_str::<Glob>("3.10").unwrap_err().to_string().contains("put it in quotes")
    );

    let fields = ["404", "007", "3.10", "true", "inf", "*.c"];
    let table = fields.map(|field| format!("{field},owner\n")).concat();
    let mut rows = csv::ReaderBuilder::new().has_headers(false).from_reader(table.as_bytes());
    let globs = rows.deserialize::<(Glob, String)>().map(|row| row.unwrap().0.to_string());
    assert_eq!(Vec::from_iter(globs), fields);
}

#[test]
fn flatten_takes_the_map_and_not_the_short_form() {
    #[derive(serde::Serialize, serde::Deserialize)]
    struct Rule {
        owner: String,
        #[serde(flatten)]
        glob: Glob,
    }
    let mut rule: Rule = from_str(r#"{"owner": "a", "pattern": "*", "dialect": "go"}"#).unwrap();
    let again: Rule = from_str(&serde_json::to_string(&rule).unwrap()).unwrap();
    assert_eq!(again.glob, glob!("*", dialect = go));
    rule.glob = glob!("*");
    assert!(serde_json::to_string(&rule).unwrap_err().to_string().contains("flatten"));
}

#[test]
fn a_stored_gitignore_set_still_decides_for_each_ancestor() {
    let set = glob_set!["*.o", !"keep.o", "build/", !"/build"; dialect = gitignore];
    for stored in round_trips(&set) {
        assert_eq!(stored, set);
        assert!(stored.is_match("a.o/keep.o") && !stored.is_match("build/keep.o"));
    }
}

/// `value` as it comes back from a format for people, and from a binary one.
fn round_trips<T: Serialize + DeserializeOwned>(value: &T) -> [T; 2] {
    let from_json = from_str(&serde_json::to_string(value).unwrap()).unwrap();
    [from_json, postcard::from_bytes(&postcard::to_allocvec(value).unwrap()).unwrap()]
}

#[test]
fn stored_globs_and_sets_agree_with_the_naive_matcher() {
    let mut matches = Tally::new("paths that match");
    for_seeds(400, |dice| {
        let count = 1 + dice.below(4);
        let set = generate::set(dice, count);
        let model = &set.members[0].model;
        let globs = round_trips(&build_with!(Glob::builder(model.text()), set.settings).unwrap());
        let sets = round_trips(&set.build());
        for _ in 0..8 {
            let path = paths::path(dice, model);
            let case = format!("{set} on \"{}\"", path.escape_ascii());
            let expected = matches.count(model.is_match(&path));
            assert_eq!(globs.each_ref().map(|glob| glob.is_match(&path)), [expected; 2], "{case}");
            let expected = set.is_match(&path);
            assert_eq!(sets.each_ref().map(|set| set.is_match(&path)), [expected; 2], "{case}");
        }
    });
    matches.assert_percent(20..=80);
}
