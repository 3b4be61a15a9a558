//! The syntax of git's configuration files.

pub struct Setting {
    /// `section.key` or `section.subsection.key`. It is in lower case, except for a quoted
    /// subsection.
    pub name: Vec<u8>,
    /// `None` for a key with no `=`.
    pub value: Option<Vec<u8>>,
    pub line: usize,
}

/// Reads the settings of a file, one at a time.
pub struct Settings<'a> {
    rest: &'a [u8],
    section: Vec<u8>,
    line: usize,
}

impl<'a> Settings<'a> {
    pub fn new(content: &'a [u8]) -> Self {
        let rest = content.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(content);
        Self { rest, section: Vec::new(), line: 1 }
    }

    /// The next setting, or `None` at the end of the file. An error is the number of a malformed
    /// line.
    pub fn next(&mut self) -> Result<Option<Setting>, usize> {
        loop {
            self.take_while(is_space);
            let line = self.line;
            match self.peek() {
                _ if self.rest.is_empty() => return Ok(None),
                b'\n' => _ = self.advance(),
                b'#' | b';' => self.skip_comment(),
                b'[' => {
                    self.advance();
                    self.section = self.header().ok_or(line)?;
                }
                _ => return self.setting().map(Some).ok_or(line),
            }
        }
    }

    /// The next byte. Both `\r\n` and the end of the file are returned as `\n`.
    fn peek(&self) -> u8 {
        match self.rest {
            [] | [b'\r', b'\n', ..] => b'\n',
            [first, ..] => *first,
        }
    }

    fn advance(&mut self) -> u8 {
        let byte = self.peek();
        let length = if self.rest.starts_with(b"\r\n") { 2 } else { 1 };
        self.rest = self.rest.get(length..).unwrap_or_default();
        if byte == b'\n' {
            self.line += 1;
        }
        byte
    }

    /// Consumes bytes while `predicate` is true, but never the end of the line.
    fn take_while(&mut self, predicate: impl Fn(u8) -> bool) -> Vec<u8> {
        let mut taken = Vec::new();
        while self.peek() != b'\n' && predicate(self.peek()) {
            taken.push(self.advance());
        }
        taken
    }

    fn skip_comment(&mut self) {
        self.take_while(|_| true);
    }

    /// Parses a section's header after its `[`, and returns `section` or `section.subsection`.
    fn header(&mut self) -> Option<Vec<u8>> {
        let mut name = self.take_while(|byte| is_in_key(byte) || byte == b'.').to_ascii_lowercase();
        if !self.take_while(is_space).is_empty() {
            if self.advance() != b'"' {
                return None;
            }
            name.push(b'.');
            loop {
                let byte = match self.advance() {
                    b'"' => break,
                    b'\\' => self.advance(),
                    other => other,
                };
                if byte == b'\n' {
                    return None;
                }
                name.push(byte);
            }
        }
        (self.advance() == b']' && !name.is_empty()).then_some(name)
    }

    fn setting(&mut self) -> Option<Setting> {
        if !self.peek().is_ascii_alphabetic() {
            return None;
        }
        let line = self.line;
        let key = self.take_while(is_in_key).to_ascii_lowercase();
        self.take_while(is_space);
        let value = match self.advance() {
            b'\n' => None,
            b'=' => Some(self.value()?),
            _ => return None,
        };
        let section = &self.section[..self.section.len().min(LONGEST_SECTION)];
        Some(Setting { name: [section, &key].join(&b'.'), value, line })
    }

    fn value(&mut self) -> Option<Vec<u8>> {
        let mut value = Vec::new();
        // The length of `value` without the unquoted spaces at its end.
        let mut trimmed_length = 0;
        let mut is_quoted = false;
        loop {
            match self.advance() {
                b'\n' if is_quoted => return None,
                b'\n' => break,
                b'#' | b';' if !is_quoted => self.skip_comment(),
                space if is_space(space) && !is_quoted => {
                    if !value.is_empty() {
                        value.push(space);
                    }
                }
                other => {
                    match other {
                        b'"' => is_quoted = !is_quoted,
                        b'\\' => match self.advance() {
                            // The value continues on the next line.
                            b'\n' => {}
                            b't' => value.push(b'\t'),
                            b'n' => value.push(b'\n'),
                            b'b' => value.push(0x08),
                            escaped @ (b'\\' | b'"') => value.push(escaped),
                            _ => return None,
                        },
                        _ => value.push(other),
                    }
                    trimmed_length = value.len();
                }
            }
        }
        value.truncate(trimmed_length);
        Some(value)
    }
}

/// Each setting holds a copy of its section's name, so a longer name is cut to this length. No name
/// that is looked for is nearly as long.
const LONGEST_SECTION: usize = 8192;

fn is_in_key(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'-'
}

fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\r')
}
