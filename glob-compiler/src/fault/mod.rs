//! What a parser or a rule reports: a place in the text, and perhaps an edit that mends it.

mod draw;
mod kind;
mod span;

use std::borrow::Cow;

pub use draw::{draw, visible};
pub use kind::ErrorKind;
pub use span::Span;

#[derive(Debug)]
pub struct Fault {
    pub kind: ErrorKind,
    pub rule: Cow<'static, str>,
    pub span: Span,
    /// The earlier of two tokens that clash.
    pub other: Option<Span>,
    pub edit: Option<Edit>,
    /// Advice for when there is no rewrite.
    pub help: Option<Cow<'static, str>>,
}

/// What to do about a fault.
pub enum Remedy {
    Edit(Edit),
    /// No rewrite is known to be what was meant.
    Words(&'static str),
}

#[derive(Clone, Debug)]
pub struct Edit {
    /// Completes "…, write `the new pattern`".
    pub purpose: &'static str,
    pub span: Span,
    pub text: String,
}

pub type Checked<T> = Result<T, Box<Fault>>;

impl Fault {
    pub fn new(kind: ErrorKind, span: Span, rule: impl Into<Cow<'static, str>>) -> Box<Self> {
        Box::new(Self { kind, rule: rule.into(), span, other: None, edit: None, help: None })
    }

    pub fn after(mut self: Box<Self>, other: Span) -> Box<Self> {
        self.other = Some(other);
        self
    }

    pub fn help(mut self: Box<Self>, help: impl Into<Cow<'static, str>>) -> Box<Self> {
        self.help = Some(help.into());
        self
    }

    /// Offers `text` in place of the fault.
    pub fn replace(self: Box<Self>, purpose: &'static str, text: impl Into<String>) -> Box<Self> {
        let span = self.span;
        self.edit(purpose, span, text)
    }

    /// Offers `text` in place of `span`.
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

impl Remedy {
    pub fn edit(purpose: &'static str, span: Span, text: impl Into<String>) -> Self {
        Self::Edit(Edit::new(purpose, span, text))
    }

    /// Offers `text` in place of all of `pattern`.
    pub fn whole(purpose: &'static str, pattern: &str, text: impl Into<String>) -> Self {
        Self::edit(purpose, Span::new(0, pattern.len()), text)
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
