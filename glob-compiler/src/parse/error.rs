//! What a parser or a rule reports: a place in the text, and perhaps a suggested edit.

use std::borrow::Cow;

use super::{ErrorKind, Span};

#[derive(Debug)]
pub struct ParseError {
    pub kind: ErrorKind,
    /// The rule that the pattern breaks, as the message words it.
    pub rule: Cow<'static, str>,
    pub span: Span,
    /// The earlier of two tokens that clash.
    pub other: Option<Span>,
    pub edit: Option<Edit>,
    /// A hint to show when there is no edit to suggest.
    pub help: Option<Cow<'static, str>>,
}

#[derive(Clone, Debug)]
pub struct Edit {
    /// Completes "…, write `the new pattern`".
    pub purpose: &'static str,
    pub span: Span,
    pub text: String,
}

pub type Checked<T> = Result<T, Box<ParseError>>;

impl ParseError {
    pub fn new(kind: ErrorKind, span: Span, rule: impl Into<Cow<'static, str>>) -> Box<Self> {
        Box::new(Self { kind, rule: rule.into(), span, other: None, edit: None, help: None })
    }

    /// Also marks `other`, the earlier token that this one clashes with.
    pub fn after(mut self: Box<Self>, other: Span) -> Box<Self> {
        self.other = Some(other);
        self
    }

    /// The same error in a text that has `offset` more bytes before the pattern.
    pub fn shifted(mut self: Box<Self>, offset: usize) -> Box<Self> {
        let edit_span = self.edit.as_mut().map(|edit| &mut edit.span);
        for span in [Some(&mut self.span), self.other.as_mut(), edit_span].into_iter().flatten() {
            *span = Span::new(span.start + offset, span.end + offset);
        }
        self
    }

    pub fn help(mut self: Box<Self>, help: impl Into<Cow<'static, str>>) -> Box<Self> {
        self.help = Some(help.into());
        self
    }

    /// Suggests `text` in place of the error's own span.
    pub fn replace(self: Box<Self>, purpose: &'static str, text: impl Into<String>) -> Box<Self> {
        let span = self.span;
        self.edit(purpose, span, text)
    }

    /// Suggests `text` in place of `span`.
    pub fn edit(
        mut self: Box<Self>,
        purpose: &'static str,
        span: Span,
        text: impl Into<String>,
    ) -> Box<Self> {
        self.edit = Some(Edit::new(purpose, span, text));
        self
    }
}

impl Edit {
    pub fn new(purpose: &'static str, span: Span, text: impl Into<String>) -> Self {
        Self { purpose, span, text: text.into() }
    }

    pub fn apply(&self, pattern: &str) -> String {
        [&pattern[..self.span.start], &self.text, &pattern[self.span.end..]].concat()
    }
}

/// The error for a pattern that grows past the limit for any reason other than its repetitions.
pub fn too_many_positions(span: Span) -> Box<ParseError> {
    let rule = "when it is expanded, the pattern exceeds the limit of 100,000 positions";
    ParseError::new(ErrorKind::TooManyPositions, span, rule)
}
