//! Random patterns that are as large as the compiler lets them be.

use glob_compiler::Dialect::{self, Bash, Buildkite, Gitignore, Globset, Go, Posix, Wax};

use crate::dice::Dice;
use crate::{Settings, generate};

/// A way to make a pattern larger, for the dialects in which it means something.
#[derive(Debug)]
pub struct Growth {
    dialects: &'static [Dialect],
    /// The text between each pair of `%` is repeated.
    template: &'static str,
}

const fn growth(dialects: &'static [Dialect], template: &'static str) -> Growth {
    Growth { dialects, template }
}

const WITH_BRACES: &[Dialect] = &[Wax, Bash, Globset, Buildkite];

pub const GROWTHS: [Growth; 37] = [
    growth(&generate::DIALECTS, "%a/%é"),
    growth(&generate::DIALECTS, "%*é%"),
    growth(&generate::DIALECTS, "*a%?%"),
    growth(&[Globset], "%?%"),
    growth(&[Globset], "%*?%"),
    growth(&[Globset], "%???-%"),
    growth(&generate::DIALECTS, "%*?/%a"),
    growth(&[Buildkite], "%**%a"),
    growth(&[Go, Buildkite, Globset], "%[^a]%"),
    growth(&[Wax, Bash, Globset, Buildkite, Gitignore], "a%/**/a%"),
    growth(&[Posix, Bash], "%[[.ch.][:alpha:]]%"),
    growth(WITH_BRACES, "%{a,%b%}%"),
    growth(WITH_BRACES, "%{?,a%b%}?%"),
    growth(WITH_BRACES, "%{,a}%?"),
    growth(WITH_BRACES, "%{?,a}%"),
    growth(WITH_BRACES, "%{a/,?}%"),
    growth(WITH_BRACES, "%{./,../}%a"),
    growth(&[Wax], "%<a:0,99>%"),
    growth(&[Wax], "%<%a%:1,2>%"),
    growth(&[Wax], "%<?/%a%:0,>%"),
    // These hold what is a separator only in a `Path` on Windows, or in a walk through symlinks.
    growth(&[Bash], "%{a\\\\,?}%"),
    growth(&[Bash], "%{{Z..a},?}%"),
    growth(&[Bash], "%{a\0,?}%"),
    growth(&[Bash], "%{%"),
    growth(&[Bash], "%[[.%]"),
    growth(&[Bash], "%@(%)"),
    growth(&[Bash], "%{1..99}%"),
    growth(&[Bash], "%{**,a}/%a"),
    growth(&[Bash], "%{*,a}%"),
    growth(&[Bash], "?%!(a)%"),
    growth(&[Bash], "?%!(%a%)%"),
    growth(&[Bash], "%*(?(%a%))%"),
    growth(&[Bash], "+(*a%?%)"),
    growth(&[Bash], "?!(*a%?%)"),
    // These spell their group only once the braces are written out.
    growth(&[Bash], "{!,@}(*a%?%)"),
    growth(&[Bash], "?!{(,(b|}*a%?%)"),
    growth(&[Bash], "%{!,@}(a)%"),
];

/// What comes before the growing part. A set reads plain names apart from the rest of a member.
const STARTS: [&str; 6] = ["", "*/", "{a,b}", PLAIN_NAMES, PLAIN_NAMES, PLAIN_NAMES];
const PLAIN_NAMES: &str = "src/a-rather-long-name/and-another-one";

/// None starts with a separator, which wax refuses after a branch that ends in one.
const ENDS: [&str; 6] = ["", "", "?", ".c", "z/**", "z/"];

/// Whether wildcards match the dot that starts a name. Most limits depend on that.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum HiddenNames {
    Matched,
    Skipped,
}

/// A pattern with a part that can be repeated any number of times.
#[derive(Debug)]
pub struct Growing {
    pub settings: Settings,
    template: String,
    /// Whether the growing part has no group, so that only the pattern's length limits it.
    pub is_flat: bool,
}

impl Growing {
    pub fn new(dice: &mut Dice, growth: &Growth, hidden: HiddenNames) -> Self {
        let mut settings = generate::settings(dice);
        while !growth.dialects.contains(&settings.dialect) || settings.separators.is_some() {
            settings = generate::settings(dice);
        }
        settings.switches.match_hidden =
            Some(hidden == HiddenNames::Matched || settings.dialect == Gitignore);
        settings.switches.literal_separator = None;
        let template = [dice.pick(&STARTS), growth.template, dice.pick(&ENDS)].concat();
        // In these dialects on Windows, `/` escapes or is a letter.
        let separator = &settings.path_separators()[..1];
        let is_flat = !growth.template.contains(['{', '<', '(', '.']);
        Self { template: template.replace('/', separator), settings, is_flat }
    }

    pub fn text(&self, count: usize) -> String {
        let parts = self.template.split('%').zip([1, count].into_iter().cycle());
        parts.map(|(part, times)| part.repeat(times)).collect()
    }

    /// A count, up to `most`, for which `builds` accepts the text and refuses the next larger one.
    pub fn largest_count(&self, most: usize, builds: impl Fn(&str) -> bool) -> usize {
        let (mut accepted, mut refused) = (0, 1);
        while refused <= most && builds(&self.text(refused)) {
            (accepted, refused) = (refused, (4 * refused).min(most).max(refused + 1));
        }
        while refused - accepted > 1 {
            let middle = accepted.midpoint(refused);
            *if builds(&self.text(middle)) { &mut accepted } else { &mut refused } = middle;
        }
        accepted
    }
}
