//! Indented Rust source, and the literals that go into it.
//!
//! A user's text gets into the code only through [`string`] and [`bytes`].

#[derive(Default)]
pub struct Code {
    text: String,
    depth: usize,
}

impl Code {
    /// Returns the source that `write` writes.
    pub fn of(write: impl FnOnce(&mut Self)) -> String {
        let mut code = Self::default();
        write(&mut code);
        code.finish()
    }

    pub fn line(&mut self, line: impl AsRef<str>) {
        for _ in 0..self.depth {
            self.text.push_str("    ");
        }
        self.text.push_str(line.as_ref());
        self.text.push('\n');
    }

    /// Writes `opening`, then `body` indented by one more level, then `closing`.
    pub fn block(&mut self, opening: impl AsRef<str>, body: impl FnOnce(&mut Self), closing: &str) {
        self.line(opening);
        self.depth += 1;
        body(self);
        self.depth -= 1;
        self.line(closing);
    }

    /// Writes a function that is always inlined. `signature` is what follows `fn`.
    pub fn inline(&mut self, signature: &str, body: impl FnOnce(&mut Self)) {
        self.line("#[inline(always)]");
        self.block(format!("fn {signature} {{"), body, "}");
    }

    /// Writes a function that is always inlined, and whose body is one `expression`.
    pub fn inline_expression(&mut self, signature: &str, expression: &str) {
        self.inline(signature, |code| code.line(expression));
    }

    /// Writes a statement that returns `value` if `condition` is true.
    pub fn return_if(&mut self, condition: &str, value: &str) {
        self.block(format!("if {condition} {{"), |code| code.line(format!("return {value};")), "}");
    }

    pub fn finish(self) -> String {
        self.text
    }
}

/// A string literal for `text`. Everything but printable ASCII is escaped, so that rustc's lints on
/// direction marks and invisible characters don't fire.
pub fn string(text: &str) -> String {
    let is_plain = |byte: &u8| matches!(byte, b' '..=b'~') && !matches!(byte, b'"' | b'\\');
    if text.as_bytes().iter().all(is_plain) {
        format!("\"{text}\"")
    } else {
        format!("\"{}\"", text.escape_default())
    }
}

/// A byte string literal. It makes a whole table one token, which keeps large sets quick to
/// compile.
pub fn bytes(bytes: &[u8]) -> String {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    let mut text = Vec::with_capacity(3 * bytes.len() + 3);
    text.extend_from_slice(b"b\"");
    let mut rest = bytes;
    while let [byte, after @ ..] = rest {
        match (*byte, after) {
            // `\0` before a digit would look like an octal escape.
            (0, [] | [..b'0' | b':'.., ..]) => text.extend_from_slice(b"\\0"),
            (b' '..=b'~', _) if !matches!(byte, b'"' | b'\\') => text.push(*byte),
            _ => {
                let (high, low) = (DIGITS[*byte as usize >> 4], DIGITS[*byte as usize & 15]);
                text.extend_from_slice(&[b'\\', b'x', high, low]);
            }
        }
        rest = after;
    }
    text.push(b'"');
    String::from_utf8_lossy(&text).into_owned()
}

pub fn byte(byte: u8) -> String {
    format!("b'{}'", byte.escape_ascii())
}
