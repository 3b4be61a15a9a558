#![no_main]

use glob_compiler::{Module, Pattern};
use glob_test_support::engines::Engines;
use glob_test_support::generate::DIALECTS;

// A byte for the dialect, a byte of options, a pattern, and paths with `0xFF` before each. Code must
// be generated for a valid pattern, and every engine must give the same answers.
libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [dialect, options, rest @ ..] = input else { return };
    let dialect = DIALECTS[usize::from(*dialect) % DIALECTS.len()];
    let options = glob_fuzz::settings(dialect, *options).options();
    let mut parts = rest.split(|&byte| byte == 0xFF);
    let text = String::from_utf8_lossy(parts.next().unwrap_or_default());
    let Ok(pattern) = Pattern::with_options(&text, &options) else { return };

    assert!(Module::new().options(options).glob("G", &*text).generate().unwrap().is_ascii());
    // The engines can't be given a home directory.
    if text.starts_with('~') && pattern.to_regex().is_err() {
        return;
    }
    let engines = Engines::new(pattern);
    for path in parts.take(4).chain([text.as_bytes()]) {
        let answers = engines.answers(path);
        assert!(answers.iter().all(|answer| answer.1 == answers[0].1), "{answers:?}");
        if answers[0].1 {
            let [planned, searched] = engines.captures(path);
            assert!(planned.iter().eq(searched.iter()), "{planned:?} {searched:?}");
        }
    }
});
