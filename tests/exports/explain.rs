//! The plan of a pattern, in words.

use glob_compiler::{Dialect, Options, Pattern, Platform};

fn explained(pattern: &str, dialect: Dialect) -> String {
    let options = Options::new().dialect(dialect).platform(Platform::Unix);
    Pattern::with_options(pattern, &options).unwrap().explain()
}

#[test]
fn each_rule_of_the_plan_is_put_into_words() {
    for (pattern, words) in [
        ("src/**/*.[ch]", "it starts with `src/`\n  - it ends with `.[ch]`"),
        ("src/**/*.[ch]", "the rest is anything, and is not read"),
        ("src/**/*.[ch]", "Captures: 3, cut directly from the path."),
        ("[a-c]", "it starts with `[a-c]`\n  - the rest is empty\n"),
        ("**/Makefile", "the rest is empty or ends with `/`"),
        ("**/src/test_*.py", "the rest is any directories, then `src/`, then `test_`, then any"),
        ("**/i2c/**/*.c", "then `i2c/`, which is searched for, then any text"),
        ("arch/*/include/**/*.h", "the rest passes a scan"),
        ("**/(?i)xyz*[0-9]*", "which reads the last 1 components"),
        ("**/*.(?i)rs", "if the path has one of its forms past ASCII"),
        ("**/*.?", "if those bytes aren't ASCII"),
        ("**/{Makefile,*.mk}", "or if:"),
        ("drivers/net/**/{Makefile,*.mk}", "The ends that the branches share are tested first."),
        ("**/<<ab:1,>c:1,>", "run from its end"),
        ("*a*b*", "found by searching an NFA"),
        ("*a<?:20>b<?:20>c<?:20>d*", "an NFA of"),
    ] {
        let text = explained(pattern, Dialect::Wax);
        assert!(text.contains(words), "{pattern} lacks {words:?}:\n{text}");
    }
    assert!(explained("~/a", Dialect::Buildkite).starts_with("The path must start with the home"));
}
