//! Checks and escapes text from the user that goes into generated code. The checks are strict
//! because the text becomes code there, not a string literal.

use crate::diagnostics::{Error, visible};
use crate::parse::ErrorKind;

/// Rust's strict and reserved keywords, from every edition.
const KEYWORDS: &str = "_ abstract as async await become box break const continue crate do dyn \
    else enum extern false final fn for gen if impl in let loop macro match mod move mut override \
    priv pub ref return self Self static struct super trait true try type typeof unsafe unsized \
    use virtual where while yield";

fn is_identifier(name: &str) -> bool {
    name.starts_with(|first: char| !first.is_ascii_digit())
        && name.chars().all(|character| character.is_ascii_alphanumeric() || character == '_')
        && !KEYWORDS.split(' ').any(|keyword| keyword == name)
}

pub fn check_item_name(name: &str) -> Result<(), Error> {
    if is_identifier(name) {
        return Ok(());
    }
    let text = format!(
        "`{}` can't name a generated item\n\
         help: use ASCII letters, digits and `_`; a name can't start with a digit, be a keyword, or be only `_`",
        visible(name)
    );
    Err(Error::plain(ErrorKind::InvalidName, text))
}

/// Checks that `path` means the same in every module, so it can't use `self` or `super`.
pub fn check_runtime_path(path: &str) -> Result<(), Error> {
    let rest = path.strip_prefix("crate::").or(path.strip_prefix("::")).unwrap_or(path);
    if path == "crate" || rest.split("::").all(is_identifier) {
        return Ok(());
    }
    let text = format!(
        "`{}` is not a valid path to the runtime crate\n\
         help: start it with a crate's name or with `crate`, as in `crate::deps::glob_runtime`",
        visible(path)
    );
    Err(Error::plain(ErrorKind::InvalidName, text))
}

/// Markdown that shows `text`, or its start if it is long. Every character but ASCII letters and
/// digits is escaped, so that none can act as markup.
pub fn as_documentation(text: &str) -> String {
    const LONGEST: usize = 200;
    let escape = |character: char| {
        if character.is_ascii_alphanumeric() {
            character.to_string()
        } else {
            format!("&#{};", u32::from(character))
        }
    };
    let shown: String = visible(text).chars().take(LONGEST).map(escape).collect();
    format!("<code>{shown}</code>{}", if text.chars().count() > LONGEST { "..." } else { "" })
}
