//! Random trees, and random patterns that often match something in them.

use glob_test_support::dice::Dice;

use crate::tree::Tree;

const NAMES: [&str; 14] =
    ["a", "b", "ab", "ba", "aab", "a.b", ".a", ".ab", "B", "1", "07", "12", "a,b", "(a)"];

/// Where the base is in a random tree. A pattern has fewer components than this, so its `..` can't
/// leave the tree.
pub const BASE: &str = "a/b/a/b/a/b/a/";

/// The ranges of over 12 numbers that a pattern can have.
pub const LONG_RANGES: [&str; 2] = ["{1..20}", "{20..-3}"];

/// A tree, and the paths from the base to the regular files below it.
pub fn tree(dice: &mut Dice) -> (Tree, Vec<String>) {
    let tree = Tree::new(&[BASE]);
    for (separator, _) in BASE.match_indices('/').rev().skip(1) {
        tree.add(&format!("{}/ab", &BASE[..separator]));
    }
    let mut files = Vec::new();
    grow(dice, &tree, "", &mut files);
    (tree, files)
}

/// Links lead to their own directory or to a sibling, so none brings a `..` closer to the top.
fn grow(dice: &mut Dice, tree: &Tree, directory: &str, files: &mut Vec<String>) {
    let depth = directory.matches('/').count();
    let has_room = depth < 2 + usize::from(directory.starts_with("a/"));
    for name in NAMES {
        let path = format!("{directory}{name}");
        // Most patterns name `a` or `b`, so the base always has both.
        match if depth == 0 && matches!(name, "a" | "b") { 0 } else { dice.below(12) } {
            0..=1 if has_room => {
                tree.add(&format!("{BASE}{path}/"));
                grow(dice, tree, &format!("{path}/"), files);
            }
            2 => {
                let target = dice.pick(&["a", "b", "ab", ".", "nowhere"]);
                tree.add(&format!("{BASE}{path} -> {target}"));
            }
            3..=7 => {
                tree.add(&format!("{BASE}{path}"));
                files.push(path);
            }
            _ => {}
        }
    }
}

fn one_of(dice: &mut Dice, choices: &str) -> String {
    dice.pick(&Vec::from_iter(choices.split(' '))).to_owned()
}

#[derive(Clone, Copy, PartialEq)]
pub enum Inside {
    Pattern,
    Group,
}

fn piece(dice: &mut Dice, inside: Inside, depth: usize) -> String {
    const ATOMS: &str = r"a a a b b ab . . 1 * * * * ? ? [ab] [!a] [^b] [a-b] [b-a] [[:digit:]] [.a] []a] [\!a] [[.a.]-b] \a \(a\) a,b {a}";
    const SEQUENCES: &str = "{1..20} {01..12} {a..b} {0..12..6} {20..-3} {1..a} [{a,b}] {a..}";
    match dice.below(12) {
        0..=2 if depth < 3 => {
            let branches =
                Vec::from_iter((0..=dice.below(2)).map(|_| name(dice, Inside::Group, depth + 1)));
            format!("{}({})", one_of(dice, "@ ? * + ! !"), branches.join("|"))
        }
        3..=4 if depth < 2 => braces(dice, inside, depth),
        5 if depth < 2 => one_of(dice, SEQUENCES),
        _ => one_of(dice, ATOMS),
    }
}

fn braces(dice: &mut Dice, inside: Inside, depth: usize) -> String {
    let count = dice.pick(&[2, 2, 2, 3]);
    let branch = |_| match dice.below(if inside == Inside::Group { 1 } else { 9 }) {
        0..=2 => name(dice, inside, depth + 1),
        3..=4 => String::new(),
        5..=6 => one_of(dice, ". . .. .. ./ ../ /. /.. ../a a/.. */. .* .?(a) ?(a)"),
        _ => one_of(dice, "** /** **/ **/a a/ /b / a/* *"),
    };
    format!("{{{}}}", Vec::from_iter((0..count).map(branch)).join(","))
}

pub fn name(dice: &mut Dice, inside: Inside, depth: usize) -> String {
    (0..=dice.below(3) * dice.below(2)).map(|_| piece(dice, inside, depth)).collect()
}

/// A pattern of a few components, which is rich in braces and in dots.
pub fn pattern(dice: &mut Dice) -> String {
    loop {
        let count = dice.pick(&[1, 2, 2, 3, 3, 4]);
        let component = |_| match dice.below(16) {
            0..=1 => "**".to_owned(),
            2..=4 => one_of(dice, r". . .. .. .. \. .\. .{.,x} .{,a} {.,}{.,a} .* .[.] @(.|..|a)"),
            5..=7 => one_of(dice, "* * * a a b {a,b} ?(a) a/ */"),
            8..=9 => one_of(dice, "* ?(a) !(b) a .") + &braces(dice, Inside::Pattern, 0),
            10..=11 => braces(dice, Inside::Pattern, 0),
            _ => name(dice, Inside::Pattern, 0),
        };
        let text = Vec::from_iter((0..count).map(component)).join("/");
        let text = text + dice.pick(&["", "", "", "", "/"]);
        let stays_in_the_tree = text.matches('/').count() < BASE.matches('/').count();
        // Each `**` multiplies the number of paths.
        if stays_in_the_tree && text.matches("**").count() <= 2 {
            return text;
        }
    }
}

/// A pattern in which each component has a wildcard. Only there does bash's `nocaseglob` hold.
pub fn pattern_of_wildcards(dice: &mut Dice) -> String {
    let count = dice.pick(&[1, 1, 2, 2, 3]);
    let component = |_| match dice.below(4) {
        0 => "**".to_owned(),
        _ => format!("?(_){}", name(dice, Inside::Group, 0)),
    };
    Vec::from_iter((0..count).map(component)).join("/")
}

/// The characters that [`brackets`] lists, as far as a name can be made of one alone.
const BRACKETED: &str = "abcxB09-][:=!^";

/// Each name of one character that brackets can match, and some longer names for the brackets
/// that turn out to be text. No name has `ab`, which only our `[[.ab.]]` matches.
pub fn names_for_brackets() -> Vec<String> {
    let singles = BRACKETED.chars().map(String::from);
    let pairs = singles.clone().flat_map(|first| ["]", "b"].map(|last| format!("{first}{last}")));
    let longer = "[a [- [[ [! [. a. [a] [a- [a-c [ac [!a [!] []a a-] a-c] b-c] [[a a]] :]] [a]b";
    let names = singles.chain(pairs).chain(longer.split(' ').map(String::from));
    names.filter(|name| name != "ab").collect()
}

/// The collating symbols, named classes and equivalence classes that patterns have.
pub const NAMED_MEMBERS: &str = "[.a.] [.c.] [.-.] [.].] [.[.] [...] [.hyphen.] [.zero.] [.ab.] \
    [:alpha:] [:digit:] [:upper:] [:punct:] [:word:] [=a=] [=b=] [=-=]";

/// A bracket expression, which may be odd or unclosed, and sometimes a little more around it.
pub fn brackets(dice: &mut Dice) -> String {
    const ENDS: &str = r"a a b c c x B 0 9 - ] [ ! ^ : = . \] \- \a \[ [.a.] [.a.] [.c.] [.c.] [.-.] [.].] [.[.] [...] [.hyphen.] [.zero.] [.ab.]";
    const FRAGMENTS: &str = "[. [: [= .] :] =] - -- {a,c} {-,]}";
    let count = dice.pick(&[1, 1, 2, 2, 3]);
    let member = |_| match dice.below(10) {
        0..=2 => one_of(dice, ENDS),
        3..=6 => format!("{}-{}", one_of(dice, ENDS), one_of(dice, ENDS)),
        7..=8 => one_of(dice, NAMED_MEMBERS),
        _ => one_of(dice, FRAGMENTS),
    };
    let members = String::from_iter((0..count).map(member));
    let opening = one_of(dice, "[ [ [ [ [! [^");
    let closing = dice.pick(&["]", "]", "]", "]", "]", "]b", "]]", "]*", ""]);
    let (before, after) = if dice.one_in(6) { ("@(x|", ")") } else { ("", "") };
    format!("{before}{opening}{members}{closing}{after}")
}
