//! What a dialect declares, and how that and the options decide the reading of a pattern.

use glob_layout::switches::Switches;
use glob_layout::walk::{Expansion, Following, LINK};

use super::{Case, Token};
use crate::charset::CharSet;
use crate::fault::{Checked, Fault, Remedy};
use crate::platform::Platform;

/// All that sets a dialect apart. Later stages ask for a fact, and never for the name.
#[derive(Debug)]
pub struct Language {
    /// What the option `dialect` calls it.
    pub name: &'static str,
    /// For [`Statement::Matches`] it must keep to [`Config::split_plain_start`]: names at the start
    /// are literals, and don't change the meaning of what follows their last letter.
    pub parse: fn(&str, &Config) -> Checked<Vec<Token>>,
    /// What tokens must keep to beyond the grammar.
    pub rules: fn(&[Token], &Config) -> Checked<()>,
    /// Whether a pattern uses syntax that is this dialect's own. Only then does an error name it.
    pub owns: fn(&str) -> bool,
    /// Each is asked in turn what a refused pattern meant.
    pub habits: &'static [Habit],
    /// How a `!` is spelled where a leading one would be misread, if an escape won't do.
    pub literal_bang: Option<&'static str>,
    /// Whether a pattern starts with a `!` that is syntax, and so no mark of an exclusion.
    pub starts_with_operator: fn(&str) -> bool,
    /// Writes text as a pattern that matches just that text.
    pub escape: fn(&str) -> String,
    pub statement: Statement,
    pub default_platform: DefaultPlatform,
    /// `None` if the dialect has no form for Windows.
    pub on_windows: Option<Notation>,
    pub hidden_names: Hidden,
    /// Of `*` and `?`. A dialect in which they cross takes the option `literal_separator`.
    pub wildcards: Spread,
    pub classes: Spread,
    pub folding: Folding,
    pub following: Following,
    pub expansion: Expansion,
}

/// Gives `None` unless the pattern shows its signs.
pub type Habit = fn(&Fault, &str, &Config) -> Option<Remedy>;

/// What a pattern says of a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Statement {
    Matches,
    /// It is ignored, with all below it. So a set decides for each directory on the way, files are
    /// read as git reads them, and a line that is refused there is passed over.
    Ignores,
}

/// Whether a pattern that ignores a directory also matches what is below that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extent {
    AllBelow,
    OwnLevel,
}

/// The platform of a pattern that names neither one nor its own separators.
#[derive(Clone, Copy, Debug)]
pub enum DefaultPlatform {
    Target,
    Unix,
}

/// Whether wildcards and classes match the dot that starts a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hidden {
    Matched,
    NeedLiteralDot,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spread {
    WithinNames,
    CrossSeparators,
}

/// Which letters have another case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Folding {
    Unicode,
    Ascii,
}

/// How paths and patterns are written on one platform.
#[derive(Debug)]
pub struct Notation {
    /// What separates a path's components. The first joins them, and is the one that patterns write.
    pub separators: &'static str,
    /// The character that makes the next one a literal.
    pub escape: Option<char>,
    pub case: Case,
}

impl Notation {
    const UNIX: Self = Self { separators: "/", escape: Some('\\'), case: Case::Sensitive };
    /// Unix patterns, for a `Path` on Windows.
    const UNIX_ON_WINDOWS: Self = Self { separators: "/\\", ..Self::UNIX };
}

/// Whether a pattern reads the separator after a link apart from others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Crossing {
    Unmarked,
    /// It does, and takes it for any other separator.
    Free,
    /// It does, and `**` doesn't match it.
    ByPattern,
}

/// Options that have been checked, with their defaults filled in.
#[derive(Clone, Debug)]
pub struct Config {
    pub language: &'static Language,
    pub platform: Platform,
    given_platform: Option<Platform>,
    /// Where the program runs, which says how its file system spells a root.
    pub target: Platform,
    pub custom_separators: Option<String>,
    pub switches: Switches,
    pub(crate) notation: &'static Notation,
    pub(crate) crossing: Crossing,
    pub(crate) extent: Extent,
}

impl Config {
    /// `None` if the language has no form for the platform.
    pub(crate) fn new(
        language: &'static Language,
        given_platform: Option<Platform>,
        target: Platform,
        custom_separators: Option<String>,
        switches: Switches,
    ) -> Option<Self> {
        let platform =
            given_platform.unwrap_or(match (language.default_platform, &custom_separators) {
                (DefaultPlatform::Target, None) => target,
                _ => Platform::Unix,
            });
        let notation = match platform {
            Platform::Unix => &Notation::UNIX,
            Platform::Windows => language.on_windows.as_ref()?,
        };
        let crossing = Crossing::Unmarked;
        Some(Self {
            language,
            platform,
            given_platform,
            target,
            custom_separators,
            switches,
            notation,
            crossing,
            extent: Extent::AllBelow,
        })
    }

    /// What the same options come to in another language.
    pub(crate) fn in_language(&self, language: &'static Language) -> Option<Self> {
        Self::new(
            language,
            self.given_platform,
            self.target,
            self.custom_separators.clone(),
            self.switches,
        )
    }

    /// How to read a `Path`, if not as a string is read. On Windows its `\` separates, whatever the
    /// pattern's platform.
    pub fn for_paths(&self) -> Option<Self> {
        let differs = self.target == Platform::Windows
            && self.custom_separators.is_none()
            && !self.separators().contains('\\');
        differs.then(|| Self { notation: &Notation::UNIX_ON_WINDOWS, ..self.clone() })
    }

    /// Options whose separators no file system has are never walked, and so stay as they are.
    pub(crate) fn crossing(&self, crossing: Crossing) -> Self {
        let separators = self.separators();
        let is_walkable = !separators.is_empty() && separators.trim_matches(['/', '\\']).is_empty();
        Self { crossing: if is_walkable { crossing } else { self.crossing }, ..self.clone() }
    }

    pub(crate) fn at_own_level(&self) -> Self {
        Self { extent: Extent::OwnLevel, ..self.clone() }
    }

    /// That of a literal, unless a flag says otherwise.
    pub(crate) fn case(&self) -> Case {
        match self.switches.ignore_case {
            Some(true) => Case::Insensitive,
            Some(false) => Case::Sensitive,
            None => self.notation.case,
        }
    }

    pub(crate) fn hidden_names(&self) -> Hidden {
        match self.switches.match_hidden {
            Some(true) => Hidden::Matched,
            Some(false) => Hidden::NeedLiteralDot,
            None => self.language.hidden_names,
        }
    }

    /// How far `*` and `?` reach, and how far a class does.
    pub(crate) fn spreads(&self) -> [Spread; 2] {
        match self.switches.literal_separator {
            Some(true) => [Spread::WithinNames; 2],
            _ => [self.language.wildcards, self.language.classes],
        }
    }

    /// Whether a plain start means under these options what it does under `other`.
    pub(crate) fn reads_names_as(&self, other: &Self) -> bool {
        (self.case(), self.language.folding) == (other.case(), other.language.folding)
    }

    /// The characters that separate the components of a path. The first is the one to join with.
    #[inline]
    pub fn separators(&self) -> &str {
        match (self.crossing, self.custom_separators.as_deref().unwrap_or(self.notation.separators))
        {
            (Crossing::Unmarked, separators) => separators,
            (_, separators) if !separators.contains('\\') => "/\0",
            (_, separators) if !separators.contains('/') => "\\\0",
            _ => "/\\\0",
        }
    }

    pub(crate) fn separator_set(&self) -> CharSet {
        self.separators().chars().collect()
    }

    /// Whether `character` is a separator when a pattern writes it.
    pub(crate) fn is_separator(&self, character: char) -> bool {
        match &self.custom_separators {
            Some(custom) => custom.contains(character),
            None => char::from(self.notation.separators.as_bytes()[0]) == character,
        }
    }

    /// Whether a pattern can start with a drive or a share that its dialect would otherwise refuse.
    pub(crate) fn has_prefixes(&self) -> bool {
        self.platform == Platform::Windows && self.custom_separators.is_none()
    }

    /// Parts `pattern` into plain names, as most members of a large set start, and a pattern of its
    /// own that starts with a letter or a digit. The names need no parser, and never become tokens.
    pub(crate) fn split_plain_start<'a>(&self, pattern: &'a str) -> (&'a str, &'a str) {
        let (separator, mut length, mut previous) =
            (self.notation.separators.as_bytes()[0], 0, None);
        for (at, byte) in pattern.bytes().enumerate() {
            match byte {
                b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' => length = at,
                b'.' if previous == Some(separator) => break,
                b'_' | b'-' | b'.' if at > 0 => {}
                // The rest would start with a drive.
                b':' => return ("", pattern),
                _ if byte == separator && previous.is_some_and(|before| before != byte) => {}
                _ => break,
            }
            previous = Some(byte);
        }
        let is_apart =
            self.custom_separators.is_none() && self.language.statement == Statement::Matches;
        pattern.split_at(if is_apart { length } else { 0 })
    }

    /// What a separator that the pattern writes will match.
    pub(crate) fn matched_by_separator(&self, written: char) -> CharSet {
        match self.custom_separators {
            None => self.separator_set(),
            // After a symlink, a walk puts `LINK` in place of the separator that it joins names with.
            Some(_)
                if self.crossing != Crossing::Unmarked
                    && self.separators().starts_with(written) =>
            {
                [written, LINK.into()].into_iter().collect()
            }
            Some(_) => CharSet::single(written),
        }
    }

    /// What follows a leading `!` that is no syntax, and so looks like a negation.
    pub(crate) fn negated<'a>(&self, pattern: &'a str) -> Option<&'a str> {
        let rest = pattern.strip_prefix('!').filter(|rest| !rest.is_empty())?;
        (!(rest.starts_with('(') && rest.contains(')'))).then_some(rest)
    }

    /// A `!` that nothing takes for a negation.
    pub(crate) fn literal_bang(&self) -> String {
        self.language.literal_bang.map_or_else(|| self.quoted('!'), str::to_owned)
    }

    /// The ASCII `character`, written so that it is a literal.
    pub(crate) fn quoted(&self, character: char) -> String {
        match self.notation.escape {
            Some(escape) => format!("{escape}{character}"),
            None => format!("[{character}]"),
        }
    }
}
