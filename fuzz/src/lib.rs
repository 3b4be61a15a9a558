//! What the targets share.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use glob_compiler::internal::{Form, Program};
use glob_compiler::{Dialect, Pattern, Platform};
use glob_test_support::{Settings, Switches};

/// No message is longer, however long its pattern is.
const MESSAGE_BYTES: usize = 2_500;

/// The options that the bits of `options` stand for.
pub fn settings(dialect: Dialect, options: u8) -> Settings {
    let separators = [None, None, None, None, Some("."), Some(""), Some(":,/"), Some("\\*a\0")];
    Settings {
        dialect,
        platform: if options & 8 == 0 { Platform::Unix } else { Platform::Windows },
        separators: separators[usize::from(options & 7)].map(Into::into),
        switches: Switches {
            ignore_case: (options & 16 != 0).then_some(true),
            match_hidden: [None, None, Some(true), Some(false)][usize::from(options >> 5 & 3)],
            literal_separator: (options & 128 != 0 && dialect == Dialect::Globset).then_some(true),
        },
    }
}

/// `input` is a byte of options and a pattern. A bad pattern must get a sound error, and a good one
/// sound warnings and an IR for each of its forms.
///
/// Building automata takes a hundred times as long, and is left to the target `compile`.
pub fn parser(dialect: Dialect, input: &[u8]) {
    let Some((&options, text)) = input.split_first() else { return };
    let text = String::from_utf8_lossy(text);
    let is_sound =
        |span, message: String| text.get(span).is_some() && message.len() < MESSAGE_BYTES;
    let pattern = match Pattern::with_options(&text, &settings(dialect, options).options()) {
        Ok(pattern) => pattern,
        Err(error) => return assert!(is_sound(error.span(), error.to_string()), "{error}"),
    };
    for warning in pattern.warnings() {
        assert!(is_sound(warning.span(), warning.to_string()), "{warning}");
    }
    assert!(pattern.literal_prefix().len() <= text.len());
    let captures = pattern.ir().captures;
    if let Some(form) = Program::from(pattern).form(Form::Symlinks) {
        assert_eq!(form.glob().ir().captures, captures);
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
