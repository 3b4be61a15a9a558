//! The user's text that goes into generated code as code, which is why it is checked so strictly.

use crate::error::Error;
use crate::fault::{ErrorKind, visible};

/// Strict and reserved, in any edition.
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
         help: use ASCII letters, digits and `_`, but no digit first, no keyword and not `_` alone",
        visible(name)
    );
    Err(Error::plain(ErrorKind::InvalidName, text))
}

/// `path` must mean the same in every module.
pub fn check_runtime_path(path: &str) -> Result<(), Error> {
    let rest = path.strip_prefix("crate::").or(path.strip_prefix("::")).unwrap_or(path);
    if path == "crate" || rest.split("::").all(is_identifier) {
        return Ok(());
    }
    let text = format!(
        "`{}` is no path to the runtime crate\n\
         help: start it with a crate's name or with `crate`, as in `crate::deps::glob_runtime`",
        visible(path)
    );
    Err(Error::plain(ErrorKind::InvalidName, text))
}

/// Markdown that shows `text`, or the start of it, and can do nothing else.
pub fn as_documentation(text: &str) -> String {
    const LONGEST: usize = 200;
    let escape = |character: char| match character.is_ascii_alphanumeric() {
        true => character.to_string(),
        false => format!("&#{};", u32::from(character)),
    };
    let shown: String = visible(text).chars().take(LONGEST).map(escape).collect();
    format!("<code>{shown}</code>{}", if text.chars().count() > LONGEST { "..." } else { "" })
}
