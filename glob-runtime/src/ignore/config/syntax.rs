//! The syntax of git's configuration files.

pub struct Setting {
    /// `section.key` or `section.subsection.key`. All but a quoted subsection is in lower case.
    pub name: Vec<u8>,
    /// `None` for a key with no `=`.
    pub value: Option<Vec<u8>>,
    pub line: usize,
}

/// The settings in order. They end with the number of the first malformed line, if there is one.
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

    /// The end of the file is that of a line.
    fn peek(&self) -> u8 {
        match self.rest {
            [] | [b'\r', b'\n', ..] => b'\n',
            [first, ..] => *first,
        }
    }

    fn advance(&mut self) -> u8 {
        let (next, length) = (self.peek(), if self.rest.starts_with(b"\r\n") { 2 } else { 1 });
        self.rest = self.rest.get(length..).unwrap_or_default();
        self.line += usize::from(next == b'\n');
        next
    }

    /// Never past the end of the line.
    fn take_while(&mut self, is_taken: impl Fn(u8) -> bool) -> Vec<u8> {
        let next = || (self.peek() != b'\n' && is_taken(self.peek())).then(|| self.advance());
        std::iter::from_fn(next).collect()
    }

    fn give_up(&mut self, line: usize) -> usize {
        self.rest = &[];
        line
    }

    /// What follows a `[`.
    fn header(&mut self) -> Option<Vec<u8>> {
        let mut name = self.take_while(|byte| is_in_key(byte) || byte == b'.').to_ascii_lowercase();
        if !self.take_while(is_space).is_empty() {
            (self.advance() == b'"').then(|| name.push(b'.'))?;
            loop {
                let byte = match self.advance() {
                    b'"' => break,
                    b'\\' => self.advance(),
                    other => other,
                };
                (byte != b'\n').then(|| name.push(byte))?;
            }
        }
        (self.advance() == b']' && !name.is_empty()).then_some(name)
    }

    fn setting(&mut self) -> Option<Setting> {
        let (line, key) = (self.line, self.take_while(is_in_key).to_ascii_lowercase());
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
        let (mut value, mut kept, mut is_quoted) = (Vec::new(), 0, false);
        loop {
            match self.advance() {
                b'\n' if is_quoted => return None,
                b'\n' => break,
                b'#' | b';' if !is_quoted => _ = self.take_while(|_| true),
                space if is_space(space) && !is_quoted => {
                    value.extend((!value.is_empty()).then_some(space))
                }
                other => {
                    match other {
                        b'"' => is_quoted = !is_quoted,
                        b'\\' => value.extend(match self.advance() {
                            b'\n' => None,
                            b't' => Some(b'\t'),
                            b'n' => Some(b'\n'),
                            b'b' => Some(0x08),
                            quoted @ (b'\\' | b'"') => Some(quoted),
                            _ => return None,
                        }),
                        _ => value.push(other),
                    }
                    kept = value.len();
                }
            }
        }
        value.truncate(kept);
        Some(value)
    }
}

/// Each setting has a copy. No name that is looked for is nearly as long.
const LONGEST_SECTION: usize = 8192;

fn is_in_key(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'-'
}

fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\r')
}

impl Iterator for Settings<'_> {
    type Item = Result<Setting, usize>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            self.take_while(is_space);
            let line = self.line;
            match self.peek() {
                _ if self.rest.is_empty() => return None,
                b'\n' => _ = self.advance(),
                b'#' | b';' => _ = self.take_while(|_| true),
                b'[' => {
                    self.advance();
                    match self.header() {
                        Some(section) => self.section = section,
                        None => return Some(Err(self.give_up(line))),
                    }
                }
                letter => {
                    let setting = letter.is_ascii_alphabetic().then(|| self.setting()).flatten();
                    return Some(setting.ok_or_else(|| self.give_up(line)));
                }
            }
        }
    }
}
