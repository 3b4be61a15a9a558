//! What a macro expands to: the generated code, or errors and a value of the right type.

use glob_compiler::Platform;
use proc_macro2::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};

use crate::input::Input;

/// An error or a warning, and where it belongs.
pub struct Problem {
    span: Span,
    message: String,
}

impl Problem {
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        Self { span, message: message.into() }
    }

    /// `::core::compile_error! { "…" }`, with every token at the problem's place.
    pub fn as_error(&self) -> TokenStream {
        let colons =
            || [Punct::new(':', Spacing::Joint).into(), Punct::new(':', Spacing::Alone).into()];
        let name = |name| [TokenTree::from(Ident::new(name, self.span))];
        let mut message = Literal::string(&self.message);
        message.set_span(self.span);
        let body = Group::new(Delimiter::Brace, TokenTree::from(message).into());
        let call = [Punct::new('!', Spacing::Alone).into(), body.into()];
        let tokens =
            [&colons()[..], &name("core"), &colons(), &name("compile_error"), &call].concat();
        let placed = |mut token: TokenTree| {
            token.set_span(self.span);
            token
        };
        tokens.into_iter().map(placed).collect()
    }

    /// A use of something deprecated, which is the only warning that a macro can raise on stable.
    fn as_warning(&self) -> TokenStream {
        let note = Literal::string(&self.message);
        let item = parse(&format!("#[deprecated(note = {note})] struct UnreachableArm; let _ ="));
        braced([item, TokenTree::from(Ident::new("UnreachableArm", self.span)).into(), parse(";")])
    }
}

pub struct Problems(pub Vec<Problem>);

impl Problems {
    /// Fails with `problems`, if there are any.
    pub fn gather(problems: Vec<Problem>) -> Result<(), Self> {
        if problems.is_empty() { Ok(()) } else { Err(Self(problems)) }
    }
}

impl From<Problem> for Problems {
    fn from(problem: Problem) -> Self {
        Self(vec![problem])
    }
}

pub struct Expansion {
    /// From `glob_compiler`'s emitter.
    pub code: String,
    pub warnings: Vec<Problem>,
}

impl From<String> for Expansion {
    fn from(code: String) -> Self {
        Self { code, warnings: Vec::new() }
    }
}

/// What the wrappers in `glob-runtime` put before the user's tokens.
pub struct Runtime {
    /// `$crate`
    path: TokenStream,
    pub target: Platform,
}

impl Runtime {
    pub fn read(tokens: TokenStream) -> (Self, Input) {
        let mut tokens = tokens.into_iter();
        let path = tokens.next().into_iter().collect();
        let target = tokens.next().and_then(|name| name.to_string().parse().ok());
        let runtime = Self { path, target: target.unwrap_or(Platform::Unix) };
        (runtime, Input::new(tokens.collect(), Span::call_site()))
    }

    /// The block that holds `expansion`, or else its errors and then `stand_in`, which keeps them
    /// from causing more.
    pub fn value(
        &self,
        expansion: Result<Expansion, Problems>,
        stand_in: &str,
    ) -> proc_macro::TokenStream {
        let import = || [parse("use"), self.path.clone(), parse("::__private as rt;")].into_iter();
        match expansion {
            Ok(Expansion { code, warnings }) => {
                let items = braced(import().chain([parse(&code)]));
                let value = [parse("mod generated"), items, parse("generated::VALUE")];
                braced(warnings.iter().map(Problem::as_warning).chain(value))
            }
            Err(Problems(errors)) => braced(
                errors.iter().map(Problem::as_error).chain(import()).chain([parse(stand_in)]),
            ),
        }
        .into()
    }
}

fn braced(parts: impl IntoIterator<Item = TokenStream>) -> TokenStream {
    TokenTree::from(Group::new(Delimiter::Brace, parts.into_iter().collect())).into()
}

/// Lexes with rustc alone. `proc_macro2` would first run its own lexer, unoptimised.
fn parse(code: &str) -> TokenStream {
    code.parse::<proc_macro::TokenStream>().expect("generated code is valid Rust").into()
}
