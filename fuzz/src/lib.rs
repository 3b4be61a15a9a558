//! What the parser targets share.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use glob_compiler::{Module, Pattern};
use glob_runtime::{Dialect, Platform};
use glob_test_support::engines::Engines;
use glob_test_support::{Settings, Switches};

/// `input` is a byte of options, a pattern, and paths with `0xFF` before each. A bad pattern must
/// get a sound error, and a good one the same answers from every engine.
pub fn parser(dialect: Dialect, input: &[u8]) {
    let Some((options, rest)) = input.split_first() else { return };
    let mut parts = rest.split(|&byte| byte == 0xFF);
    let text = String::from_utf8_lossy(parts.next().unwrap_or_default());
    let separators = [None, None, None, None, Some("."), Some(""), Some(":,/"), Some("\\*a\0")];
    let settings = Settings {
        dialect,
        platform: if options & 8 == 0 { Platform::Unix } else { Platform::Windows },
        separators: separators[usize::from(options & 7)].map(Into::into),
        switches: Switches {
            ignore_case: (options & 16 != 0).then_some(true),
            match_hidden: [None, None, Some(true), Some(false)][usize::from(options >> 5 & 3)],
            literal_separator: (options & 128 != 0 && dialect == Dialect::Globset).then_some(true),
        },
    };
    let pattern = match Pattern::with_options(&text, &settings.options()) {
        Ok(pattern) => pattern,
        Err(error) => {
            return assert!(text.get(error.span()).is_some() && error.to_string().len() < 2500);
        }
    };

    for warning in pattern.warnings() {
        assert!(text.get(warning.span()).is_some() && warning.to_string().len() < 2500);
    }
    let source = Module::new().options(settings.options()).glob("G", &*text).generate().unwrap();
    assert!(source.is_ascii());
    // The engines can't be given a home directory.
    if pattern.to_regex().is_err() && text.starts_with('~') {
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
}

/// A scratch repository, the same for each call, in which `file` now has this content.
pub fn repository_with(file: &str, content: &[u8]) -> &'static Path {
    static TOP: LazyLock<PathBuf> = LazyLock::new(|| {
        let top = tempfile::tempdir().unwrap().keep();
        [".git/objects", ".git/refs"]
            .iter()
            .for_each(|own| fs::create_dir_all(top.join(own)).unwrap());
        fs::write(top.join(".git/HEAD"), "ref: refs/heads/main").unwrap();
        top
    });
    fs::write(TOP.join(file), content).unwrap();
    &TOP
}
