use std::borrow::Cow;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use glob_runtime::{Below, Captures, Dialect, Glob, GlobSet, Platform, Position, Walk, glob};

const RUST: Glob = glob!("**/*.rs");

#[test]
fn a_glob_is_a_constant_wherever_one_may_stand() {
    struct Rule {
        glob: Glob,
    }
    static STATIC: Glob = glob!("*.a");
    const ARRAY: [Glob; 2] = [glob!("*.b"), glob!(r"\*.c")];
    const FIELD: Rule = Rule { glob: glob!(r#"*"d"#) };
    const BORROWED: &Glob = &RUST;
    assert!(STATIC.is_match("x.a") && ARRAY[1].is_match("*.c") && FIELD.glob.is_match("x\"d"));
    assert_eq!(BORROWED.as_str(), "**/*.rs");
}

#[test]
fn the_macro_works_inside_other_macros_and_among_the_users_names() {
    #![allow(non_upper_case_globals, dead_code)]
    const path: u8 = 0;
    const MACHINE: u8 = 0;
    mod rt {}
    mod generated {}
    macro_rules! forwarded {
        ($literal:literal, $expression:expr, $dialect:ident) => {
            [glob!($literal), glob!($expression, dialect = $dialect, matches = [$literal])]
        };
    }
    assert!(forwarded!("ab", "a[^x]", go).iter().all(|glob| glob.is_match("ab")));
}

#[test]
#[allow(clippy::unnecessary_to_owned, reason = "the owned forms are what is tested")]
fn every_kind_of_path_is_taken() {
    let text = "src/lib.rs";
    assert!(RUST.is_match(text) && RUST.is_match(&text) && RUST.is_match(&text.to_owned()));
    assert!(
        RUST.is_match(text.as_bytes()) && RUST.is_match(b"a.rs") && RUST.is_match(&Vec::from(text))
    );
    assert!(RUST.is_match(Path::new(text)) && RUST.is_match(&PathBuf::from(text)));
    assert!(RUST.is_match(OsStr::new(text)) && RUST.is_match(&OsString::from(text)));
    assert!(RUST.is_match(&Cow::from(text)) && RUST.is_match(&Box::<Path>::from(Path::new(text))));
}

#[test]
fn captures_borrow_the_path_and_not_the_glob() {
    let path = String::from("src/main.go");
    let captures: Captures<'_> = glob!("**/{*}.{go,rs}").captures(&path).unwrap();
    assert_eq!((captures.get(0), &captures[2], captures.get(4)), (Some(&*path), "main", None));
    assert_eq!(captures.extract(), Some(["src/", "main", "go"]));
    assert_eq!(captures.extract::<2>(), None);
    assert_eq!(RUST.captures(Path::new("a/b.rs")).unwrap().get(2), Some(OsStr::new("b")));
}

#[test]
fn bytes_that_are_not_utf8_match_as_their_lossy_form_and_are_captured_as_they_are() {
    let captures = glob!("??[!a]\u{FFFD}*").captures(b"\xE6\x97\xFF\x80\xC3z").unwrap();
    assert_eq!(captures.extract(), Some([&b"\xE6\x97"[..], b"\xFF", b"\x80", b"z"]));
}

#[test]
fn long_ends_may_not_overlap() {
    const AROUND_A_SCAN: Glob = glob!("abcdefghij*jklmnopqrs");
    const AROUND_ANYTHING: Glob = glob!("abcdefghij**jklmnopqrs", dialect = buildkite);
    for glob in [AROUND_A_SCAN, AROUND_ANYTHING] {
        assert!(glob.is_match("abcdefghijjklmnopqrs") && !glob.is_match("abcdefghijklmnopqrs"));
    }
}

#[test]
fn many_captures_and_long_paths_are_found_too() {
    let captures = glob!("*a*a*a*a*a*a*a*a*a*").captures("0a1a2a3a4a5a6a7a8a9").unwrap();
    assert_eq!(captures.iter().collect::<String>(), "0123456789");
    let path = "ab".repeat(100_000);
    let lengths = |glob: Glob| Vec::from_iter(glob.captures(&path).unwrap().iter().map(str::len));
    assert_eq!(lengths(glob!("{$}b*a*")), [1, 199_996, 1]);
    assert_eq!(lengths(Glob::new("<?:0,9000>b*").unwrap()), [8999, 191_000]);
}

#[test]
fn the_literal_prefix_is_whole_components() {
    let prefixes = [
        (glob!("src/bin/**/*.rs"), "src/bin"),
        (glob!("src/bin/**"), "src/bin"),
        (glob!("src/b*"), "src"),
        (glob!(r"a\*b/c.txt"), "a*b/c.txt"),
        (glob!("/*"), "/"),
        (glob!("/**"), "/"),
        (glob!("../x/?"), "../x"),
        (glob!("{a,b}/c"), ""),
        (glob!("1/(?i)docs/*", platform = unix), "1"),
        (glob!("docs/*", platform = windows), "docs"),
    ];
    for (glob, expected) in prefixes {
        assert_eq!(glob.literal_prefix().as_os_str(), expected, "{glob}");
    }
}

#[test]
fn a_position_says_what_lies_below() {
    let below = |glob: Glob, names: &[&str]| {
        names.iter().fold(glob.position(), |at, name| at.step(name)).below()
    };
    assert_eq!(below(glob!("a/**"), &[]), Below::Something);
    assert_eq!(below(glob!("a/**"), &["a"]), Below::Everything);
    assert_eq!(below(glob!("a/**"), &["b"]), Below::Nothing);
    assert_eq!(below(glob!("a/<*/>?*"), &["a"]), Below::Everything);
    assert_eq!(below(glob!("a/*"), &["a"]), Below::Something);
    assert_eq!(below(glob!("a/*"), &["a", "b"]), Below::Nothing);
    assert_eq!(below(glob!("/a/**"), &["", "a"]), Below::Everything);
    assert_eq!(below(glob!("com.**", separators = "."), &["com"]), Below::Everything);
    let directory = glob!("*/").position().step("d");
    assert!(directory.is_directory_match() && !directory.is_match());
}

#[test]
fn separators_may_be_several_or_special_or_none() {
    let several = glob!("*.*:*", separators = ".:");
    assert!(
        several.is_match("a/b.c:d") && !several.is_match("a:c:d") && !several.is_match("a.b.c:d")
    );
    assert!(glob!("a:**:z", separators = ":").is_match("a:z"));
    assert!(glob!("a*z", separators = "").is_match("a/b/z"));
}

#[test]
fn posix_elements_and_classes_follow_unicode() {
    let posix = |pattern: &str| Glob::builder(pattern).dialect(Dialect::Posix).build().unwrap();
    assert!(["a", "á", "ǻ", "ạ"].iter().all(|letter| posix("[[=â=]]").is_match(letter)));
    assert!(
        !posix("[[=a=]]").is_match("æ")
            && posix("[[=가=]]").is_match("깋")
            && !posix("[[=가=]]").is_match("까")
    );
    assert!(
        posix("[[.n-tilde.][.z-caron.]]").is_match("ž") && posix("[[.a.]-[.c.]]").is_match("b")
    );
    assert!(posix("[[:alpha:]]").is_match("٣") && !posix("[[:digit:][:xdigit:]]").is_match("٣"));
    assert_eq!(posix("*[[.ch.]c]").captures("ach").unwrap().extract(), Some(["a", "ch"]));
}

#[test]
fn a_run_time_glob_is_the_same_type_with_the_same_answers() {
    let globs = [RUST, Glob::new("**/*.rs").unwrap(), "**/*.rs".parse().unwrap()];
    assert!(
        globs
            .iter()
            .all(|glob| glob.is_match("a/b.rs") && format!("{glob:?}") == "Glob(\"**/*.rs\")")
    );
    assert!(Glob::builder("a/*").platform(Platform::Windows).build().unwrap().is_match(r"A\b"));

    #[allow(clippy::mutable_key_type, reason = "only its caches change")]
    let distinct = std::collections::HashSet::from(globs);
    assert_eq!(distinct.len(), 1);
    assert!(RUST != glob!("**/*.rs", dialect = go) && RUST != glob!("**/*.c"));

    fn shareable<T: Clone + std::fmt::Debug + Send + Sync + 'static>() {}
    fn sendable<T: Send + 'static>() {}
    shareable::<(Glob, GlobSet, Position, glob_runtime::Error, glob_runtime::Entry)>();
    sendable::<Walk>();
}

#[test]
fn under_windows_a_pattern_can_start_with_a_drive_or_a_share() {
    let on_drive = glob!("C:/t/*.c", platform = windows);
    assert!(on_drive.is_match(r"c:\T\a.c") && !on_drive.is_match("D:/t/a.c"));
    assert!(glob!("{C:/a,D:}/*", platform = windows).is_match(r"D:\f"));
    assert!(glob!("//server/share/*", platform = windows).is_match(r"\\server\share\f"));
    let prefixes = [
        (on_drive, "C:/t"),
        (glob!("C:/*", platform = windows), "C:/"),
        (glob!("C:/**", platform = windows), "C:/"),
        (glob!("//server/share/**", platform = windows), "//server/share"),
    ];
    for (glob, expected) in prefixes {
        assert_eq!(glob.literal_prefix().as_os_str(), expected, "{glob}");
    }
    let is_valid = |pattern, platform| Glob::builder(pattern).platform(platform).build().is_ok();
    for pattern in ["ab:/x", "dir/c:/x", "x{c:/y}", "C:x", "1:/x", "///a", "//", "a//b", "//**"] {
        assert!(!is_valid(pattern, Platform::Windows), "{pattern}");
    }
    assert!(!is_valid("C:/x", Platform::Unix) && !is_valid("//a/b", Platform::Unix));
}

#[test]
fn a_backslash_separates_in_a_path_on_windows_and_never_in_a_string() {
    use glob_runtime::{glob_match, glob_set};
    let (text, is_windows) = (r"d\a.c", cfg!(windows));
    let path = Path::new(text);
    let compiled = [
        [glob!("d/*.c", dialect = posix), glob!("*.c", dialect = posix)],
        [glob!("d/*.c", dialect = go), glob!("d[^/]a.c", dialect = go)],
        [glob!("**/a.c", dialect = buildkite), glob!("d?a.c", dialect = buildkite)],
        [glob!("d/*.c", platform = unix), glob!("*", platform = unix)],
    ];
    let at_run_time = [Dialect::Posix, Dialect::Go, Dialect::Buildkite].map(|dialect| {
        ["d/*.c", "*.c"].map(|text| Glob::builder(text).dialect(dialect).build().unwrap())
    });
    for [two_names, one_name] in compiled.into_iter().chain(at_run_time) {
        assert!(!two_names.is_match(text) && one_name.is_match(text), "{two_names}");
        assert_eq!((two_names.is_match(path), one_name.is_match(path)), (is_windows, !is_windows));
        assert_eq!(two_names.captures(path).is_some(), is_windows);
    }
    let many = (0..30).fold(GlobSet::builder(), |set, _| set.include("d/*.c")).include("*.c");
    for set in [glob_set!["d/*.c", "*.c"; dialect = go], many.dialect(Dialect::Go).build().unwrap()]
    {
        let last = set.len() - 1;
        assert!(set.matches(path).eq(if is_windows { 0..last } else { last..last + 1 }));
        assert!(set.matches(text).eq([last]));
    }
    assert_eq!(glob_set!["*"; dialect = go].is_match(path), !is_windows);
    let stem = glob_match!(path, dialect = go, { "d/*.c"(stem) => Some(stem), _ => None });
    assert_eq!(stem, is_windows.then_some(OsStr::new("a")));
    assert!(!glob!(".*/*", dialect = posix).is_match(Path::new(r".d\.a")));
    assert!(glob!("*", separators = "/").is_match(path));
}
