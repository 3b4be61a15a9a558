//! Valid patterns that almost surely mean something else.

use glob_runtime::Dialect::{Bash, Buildkite, Gitignore, Globset, Go, Posix, Wax};
use glob_runtime::WarningKind::*;
use glob_runtime::{Glob, GlobSet, glob, glob_set};

use crate::mistakes::{build, rewrites};

#[test]
fn each_warning_marks_its_place_and_spells_both_readings() {
    // The marked text, then a path for the likely reading and one for the other, which tell them apart.
    for (dialect, pattern, kind, marked, paths) in [
        (Wax, "routes/$id.tsx", DollarBeforeName, "$", ["routes/$id.tsx", "routes/grid.tsx"]),
        (Wax, "$a/$b*", DollarBeforeName, "$", ["$a/$b", "xa/yb"]),
        (Wax, "${dir}/*", DollarBeforeName, "$", ["${dir}/a", "subdir/a"]),
        (Wax, "[^a]", ForeignNegation, "^", ["b", "a"]),
        (Wax, "x[^-_]", ForeignNegation, "^", ["xa", "x_"]),
        (Go, "[!a-c]", ForeignNegation, "!", ["d", "b"]),
        (Wax, "f{1..3}", RangeInBraces, "{1..3}", ["f2", "f1..3"]),
        (Wax, "f{1..30}", RangeInBraces, "{1..30}", ["f27", "f1..30"]),
        (Buildkite, "f{01..250}", RangeInBraces, "{01..250}", ["f137", "f01..250"]),
        (Globset, "{a..f}.c", RangeInBraces, "{a..f}", ["e.c", "a..f.c"]),
        (Wax, "*.{js, ts}", SpaceInBraces, " ", ["a.ts", "a. ts"]),
        (Bash, "{ src , lib }/*", SpaceInBraces, " ", ["lib/a", " lib /a"]),
        (Wax, r"src\**\*.rs", EscapeAsSeparator, r"\", ["src/d/a.rs", "src*x*.rs"]),
        (Wax, r"src\*.rs", EscapeAsSeparator, r"\", ["src/a.rs", "src*.rs"]),
        (Posix, r"src\lib.rs", EscapeAsSeparator, r"\", ["src/lib.rs", "srclib.rs"]),
        (Wax, "d/**/", SeparatorAfterTree, "/", ["d/e/", "d/file"]),
        (Wax, "<a/**/:1>", SeparatorAfterTree, "/", ["a/e/", "a/file"]),
        (Wax, "{a/**/,b}", SeparatorAfterTree, "/", ["a/e/", "a/file"]),
        (Wax, "src/*/../x", DotsAfterWildcard, "..", ["src/x", "src/d/../x"]),
        (Wax, "src/**/../x", DotsAfterWildcard, "..", ["src/d/x", "src/d/../x"]),
        (Bash, "a/*/..", DotsAfterWildcard, "..", ["a", "a/d/.."]),
        (Go, "*/./x", DotsAfterWildcard, ".", ["d/x", "d/./x"]),
        (Wax, "a[/]b", MatchesNothing, "[/]", ["a/b", "a[/]b"]),
        (Go, "x[z-a]", MatchesNothing, "[z-a]", ["xm", "x[z-a]"]),
        (Posix, "d/[.]git", MatchesNothing, "[.]", ["d/.git", "d/[.]git"]),
        (Bash, "@(a/b)", MatchesNothing, "@(a/b)", ["a/b", "@(a/b)"]),
        (Bash, "**/*.(t|j)s", LiteralGroup, "(t|j)", ["d/a.js", "d/a.(t|j)s"]),
        (Bash, "*.(js|ts)?(x)", LiteralGroup, "(js|ts)", ["a.tsx", "a.(js|ts)x"]),
        (Bash, "*.(test).(js,ts)", LiteralGroup, "(test)", ["a.test.ts", "a.(test).(js,ts)"]),
        (Bash, "*.ts(x)?", LiteralGroup, "(x)", ["a.ts", "a.ts(x)y"]),
        (Bash, "(a/b|c)/*", LiteralGroup, "(a/b|c)", ["a/b/x", "(a/b|c)/x"]),
        (Bash, "@((a|b)c|d)", LiteralGroup, "(a|b)", ["bc", "(a|b)c"]),
        (Globset, "*.@(js|ts)", LiteralGroup, "(js|ts)", ["a.ts", "a.@(js|ts)"]),
        (Bash, "*.{js}", LiteralGroup, "{js}", ["a.js", "a.{js}"]),
        (Bash, "{**/*.js}", LiteralGroup, "{**/*.js}", ["d/e/a.js", "{d/a.js}"]),
        (Posix, "*/a.{d.ts}", LiteralGroup, "{d.ts}", ["d/a.d.ts", "d/a.{d.ts}"]),
        (Bash, "*.(js, ts)", LiteralGroup, "(js, ts)", ["a.ts", "a.(js, ts)"]),
        (Bash, "*.(a b|c)", LiteralGroup, "(a b|c)", ["x.a b", "x.(a b|c)"]),
        (Bash, r"*.(a\ |b\ )", LiteralGroup, r"(a\ |b\ )", ["x.b ", "x.(a |b )"]),
        (Bash, "*.(a|[x| y])", LiteralGroup, "(a|[x| y])", ["x. ", "x.(a|y)"]),
        (Bash, "**/*.test.(js)", LiteralGroup, "(js)", ["d/a.test.js", "d/a.test.(js)"]),
        (Bash, "(a|b)/*.d.(ts)", LiteralGroup, "(a|b)", ["b/x.d.ts", "(a|b)/x.d.(ts)"]),
        (Bash, "*.( a  b | c )", LiteralGroup, "( a  b | c )", ["x.a  b", "x.( a  b | c )"]),
        (Bash, "*.([{a],b]}|c)", LiteralGroup, "([{a],b]}|c)", ["x.b", "x.(b|c)"]),
        (Bash, "*.(c | c++)", LiteralGroup, "(c | c++)", ["a.c++", "a.(c | c++)"]),
        (Bash, "*.(a|b).(mdx)", LiteralGroup, "(a|b)", ["x.b.mdx", "x.(a|b).(mdx)"]),
        (Wax, "*.{ts|js}", LiteralPipe, "|", ["a.js", "a.ts|js"]),
        (Bash, "*.{ts|js}", LiteralPipe, "|", ["a.js", "a.{ts|js}"]),
        (Bash, "*.{ts|js,css}", LiteralPipe, "|", ["a.js", "a.ts|js"]),
        (Globset, "*.{ts | js}", LiteralPipe, "|", ["a.js", "a.ts | js"]),
        (Buildkite, "{src|lib}/*", LiteralPipe, "|", ["lib/a", "src|lib/a"]),
        (Wax, "*.[js|ts]", LiteralPipe, "|", ["a.ts", "a.t"]),
        (Wax, "*.js|*.ts", LiteralPipe, "|", ["a.js", "a.js|b.ts"]),
        (Bash, "d/*.{ts,js", UnclosedGroup, "{", ["d/a.js", "d/a.{ts,js"]),
        (Bash, "*.@(ts|js", UnclosedGroup, "(", ["a.js", "a.@(ts|js"]),
        (Wax, "<rootDir>/src/**", Placeholder, "<rootDir>", ["src/a", "rootDirrootDir/src/a"]),
        (Wax, "<%= dir %>/*", Placeholder, "<%= dir %>", ["a", "%= dir %/a"]),
        (Wax, "<name>.txt", Placeholder, "<name>", ["a.txt", "namename.txt"]),
        (Wax, "users/<id>/*", Placeholder, "<id>", ["users/7/a", "users/idid/a"]),
        (Wax, "{{name}}.txt", Placeholder, "{{name}}", ["{{name}}.txt", "name.txt"]),
        (Wax, "${{ dir }}/*", Placeholder, "{{ dir }}", ["${{ dir }}/a", "x dir /a"]),
        (Bash, "<rootDir>/*", Placeholder, "<rootDir>", ["a", "<rootDir>/a"]),
        (Globset, "${root}/*.c", Placeholder, "${root}", ["a.c", "$root/a.c"]),
    ] {
        let glob = build(pattern, dialect).unwrap();
        let [warning] = &glob.warnings()[..] else { panic!("{pattern}: {:?}", glob.warnings()) };
        assert_eq!((warning.kind(), &pattern[warning.span()]), (kind, marked), "{warning}");
        let text = warning.to_string();
        let spellings =
            Vec::from_iter(rewrites(&text).iter().map(|own| build(own, dialect).unwrap()));
        let [likely, other] = &spellings[..] else { panic!("{warning}") };
        assert!(likely.warnings().is_empty() && other.warnings().is_empty(), "{warning}");
        assert!(likely.is_match(paths[0]) && other.is_match(paths[1]), "{warning}");
        assert!(!likely.is_match(paths[1]) || !other.is_match(paths[0]), "{warning}");
        assert_eq!(glob.is_match(paths[1]), kind != MatchesNothing, "{warning}");
    }
}

#[test]
fn where_the_likely_reading_cannot_be_written_only_the_other_is_offered() {
    // The range holds `\` and brackets. The class has two reversed ranges.
    for (dialect, pattern, other) in [(Wax, "{Z..a}", "Z..a"), (Go, "[z-ay-b]", r"\[z-ay-b\]")] {
        let warning = build(pattern, dialect).unwrap().warnings()[0].to_string();
        assert_eq!(rewrites(&warning), [other], "{warning}");
    }
}

#[test]
fn a_group_that_the_dialect_cannot_express_gets_advice_and_no_partial_rewrite() {
    for (dialect, pattern, advice, other) in [
        (Gitignore, "*.{js,map}", "its own pattern", r"*.\{js,map\}"),
        (Go, "*.(js|ts)", "its own pattern", r"*.\(js\|ts\)"),
        (Posix, "*.[js|ts]", "its own pattern", "*.[jsts|]"),
        (Globset, "*.ts?(x)", "the bash dialect", r"*.ts?\(x\)"),
        (Globset, "*.[jt]s?(x)", "the bash dialect", r"*.[jt]s?\(x\)"),
        (Bash, "*.(png|jpe?g)", "its own pattern", r"*.\(png\|jpe?g\)"),
        (Wax, "*.js|!*.min.js", "its own pattern", "*.js[|]!*.min.js"),
        (Bash, "src/[a.ts", "close it", r"src/\[a.ts"),
        (Bash, "{src,lib/*.{ts,js}", "close it", r"\{src,lib/*.{ts,js}"),
        (Bash, "app/[id/[slug].tsx", "close it", r"app/\[id/[slug].tsx"),
        (Bash, "app/[...slug/a.tsx", "close it", r"app/\[...slug/a.tsx"),
        (Bash, "**/[.a-z*", "close it", r"**/\[.a-z*"),
        (Bash, "*.{ts,js,", "close it", r"*.\{ts,js,"),
        (Globset, "**/!(*.d).ts", "the bash dialect", r"**/!\(*.d\).ts"),
        (Buildkite, "?(*.)@(a|b)", "the bash dialect", r"?(*.)@\(a\|b\)"),
    ] {
        let warning = build(pattern, dialect).unwrap().warnings()[0].to_string();
        assert!(warning.contains(advice), "{warning}");
        assert_eq!(rewrites(&warning), [other], "{warning}");
    }
}

#[test]
fn no_rewrite_corrects_one_mistake_and_leaves_another() {
    for (dialect, pattern) in
        [(Globset, "*.{ts|tsx}?(x)"), (Bash, "<rootDir>/**/*.js|<rootDir>/*.ts")]
    {
        let glob = build(pattern, dialect).unwrap();
        let warnings = glob.warnings();
        assert!(warnings.len() > 1, "{warnings:?}");
        for warning in warnings {
            assert_eq!(rewrites(&warning.to_string()).len(), 1, "only the literal one: {warning}");
        }
    }
}

#[test]
fn a_pattern_that_is_too_long_to_show_gets_the_edits_alone() {
    let warning = build(&("d/".repeat(150) + "**/"), Wax).unwrap().warnings()[0].to_string();
    let edits = "help: to match only directories, replace the `/` with `/*/`\n\
        help: to match files too, remove the `/`";
    assert!(warning.ends_with(edits), "{warning}");
}

#[test]
fn a_warning_is_drawn_as_an_error_is() {
    let expected = "\
this `!` is an ordinary character, and doesn't negate the pattern

    !*.md
    ^
help: to match everything else, make `*.md` an exclusion in a set of patterns
help: to match a name that starts with it, write `{!}*.md`";
    let warnings = Glob::new("!*.md").unwrap().warnings();
    assert_eq!((warnings.len(), warnings[0].kind()), (1, LeadingBang));
    assert_eq!([warnings[0].to_string(), format!("{:?}", warnings[0])], [expected; 2]);
}

#[test]
fn what_may_well_be_meant_raises_none() {
    for (dialect, patterns) in [
        (Wax, &["$.*", "**/$_test.go", "${a,b}", "[a^]", "[^]", "a{, copy}", "{my ,our }a"][..]),
        (Wax, &[r"a\*b", r"\*.c", "../*", "{a,b}/../*", "*/..x", "*/.git", "**/*/", "{a/**/,b}c"]),
        (Wax, &["{a[/]b,c}", "{1..2,3}", "a!"]),
        (Bash, &["!(a)", "f{1..3}", "f{1..1}", "[^a]", "$id", "d/**/", r"my\ file", "a[.]b"]),
        (Go, &["[!-~]", "{a, b}", r#"{"a":1,"b":*}"#]),
        (Wax, &["<[0-9]:3>", "<*/>a", "<ab>", "<sub>section", "a<.bak>", "<name:1,>", "*.{js}"]),
        (Wax, &["{|,;}", "*|*", "*.[t|j]s", "{{a,b}}", "{a,{b}}"]),
        (Bash, &["app/(shop)/*", "app/(.)photo/*", "a (1).pdf", "a(1)?", "* (Live | 1999).mp3"]),
        (Bash, &["{x}/*", "users/{id}", "{*}", "[0-9]{4}", "*.${ext}", "{{name|lower}}/*"]),
        (Bash, &["bin/[", "bin/[.exe", "sad :(*", "*(copy*", "Report (1).(final)"]),
        (Go, &["{a", "@(a", "users.{id}", "*/{name}.{ext}", "*.(1999).*"]),
        (Bash, &["*.{@(a|b),c}", "{*,a}(b|c)", "<stdin>", "templates/${name}/*", r"*.\(a|b\)"]),
        (Globset, &["*(1).jpg", "photo?(1).jpg", "Help!(live).mp3", "c++(old)/*", "*(*)*"]),
        (Gitignore, &["${project.basedir}/a", "{arch}"]),
    ] {
        for pattern in patterns {
            assert_eq!(build(pattern, dialect).unwrap().warnings(), []);
        }
    }
}

#[test]
fn a_set_names_the_member_and_its_line() {
    let set: GlobSet = "# notes\n\\!odd\n*.{js, ts}\n!$id\n".parse().unwrap();
    let warnings = set.warnings();
    let places = warnings.iter().map(|own| (own.kind(), own.member(), own.line()));
    assert!(places.eq([(SpaceInBraces, Some(1), Some(3)), (DollarBeforeName, Some(2), Some(4))]));
    assert!(warnings[0].to_string().starts_with("line 3: this space"));
}

#[test]
fn a_set_of_exclusions_alone_raises_one() {
    let set = GlobSet::builder().exclude("*.md").exclude("*.txt");
    let warnings = set.clone().build().unwrap().warnings();
    assert_eq!((warnings.len(), warnings[0].kind()), (1, OnlyExclusions));
    assert!(warnings[0].to_string().contains("the member `**`"));
    assert_eq!(
        [set.include("a").build().unwrap(), GlobSet::default()].map(|own| own.warnings()),
        [[], []]
    );
}

#[test]
#[expect(deprecated, reason = "the macros warn of the same")]
fn what_the_macros_make_has_its_warnings_too() {
    assert_eq!(glob!("[^a]").warnings(), Glob::new("[^a]").unwrap().warnings());
    assert_eq!(glob_set!["a", "$b"].warnings(), GlobSet::new(["a", "$b"]).unwrap().warnings());
}

#[test]
fn a_long_pattern_gets_one_short_warning_of_each_kind() {
    let warnings = Glob::new(&"$a[^b]/".repeat(9000)).unwrap().warnings();
    assert_eq!(warnings.len(), 2);
    assert!(warnings[0].to_string().contains(r"replace the `$` with `\$`"), "{warnings:?}");
    assert!(format!("{warnings:?}").len() < 1000);

    let warnings = Glob::new(&("../".repeat(20_000) + "*/../a")).unwrap().warnings();
    assert_eq!(Vec::from_iter(warnings.iter().map(|warning| warning.kind())), [DotsAfterWildcard]);
}

#[test]
fn unclosed_groups_do_not_hide_a_later_warning() {
    for opening in ["(a|", "{a,"] {
        let pattern = opening.repeat(20_000) + "*.(a|b)";
        let warnings = build(&pattern, Go).unwrap().warnings();
        assert_eq!(&pattern[warnings[0].span()], "(a|b)");
    }
}
