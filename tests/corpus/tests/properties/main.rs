//! Seeded random patterns and paths, against the naive matcher.

mod checks;

use std::collections::BTreeSet;

use glob_compiler::internal::Runner;
use glob_runtime::Dialect;
use glob_test_support::dice::{Dice, for_seeds, repeated_seed, with_effort};
use glob_test_support::engines::{middles, parts_of_the_index};
use glob_test_support::generate;
use glob_test_support::tally::Tally;

#[test]
fn engines_agree_with_the_naive_matcher() {
    let mut matches = Tally::new("paths that match");
    for_seeds(2000, |dice| checks::engines_agree_with_the_naive_matcher(dice, 16, &mut matches));
    matches.assert_percent(25..=75);
}

#[test]
fn each_special_test_of_a_middle_agrees_with_the_naive_matcher() {
    let mut matches = Tally::new("paths that match");
    let mut reached = BTreeSet::new();
    for_seeds(1000, |dice| {
        let model = generate::model_with_special_middle(dice);
        checks::engines_agree_on(&model, dice, 16, &mut matches);
        reached.extend(middles(&model));
    });
    matches.assert_percent(25..=75);
    if with_effort(1000) >= 1000 && repeated_seed().is_none() {
        // Three leads of a last name, four sides of a search, and words. Each of the three tests
        // also comes with a fallback.
        assert_eq!(reached.len(), 3 + 4 + 1 + 3, "{reached:?}");
    }
}

#[test]
fn small_sets_agree_with_their_members() {
    let mut matches = Tally::new("paths that match");
    for_seeds(400, |dice| {
        let count = dice.below(13);
        checks::a_set_agrees_with_its_members(dice, count, &mut matches);
    });
    matches.assert_percent(20..=80);
}

/// How many sets of `count` members to try, so that each size takes about as long.
fn rounds(count: usize) -> u64 {
    (1000 / count as u64).clamp(2, 20)
}

#[test]
fn sets_at_each_boundary_of_size_agree_with_their_members() {
    let mut matches = Tally::new("paths that match");
    for count in generate::SET_SIZES {
        for_seeds(rounds(count), |dice| {
            checks::a_set_agrees_with_its_members(&mut dice.fork(count), count, &mut matches);
        });
    }
    matches.assert_percent(20..=80);
}

#[test]
fn one_pattern_means_the_same_in_a_set_of_each_size() {
    let mut matches = Tally::new("paths that match");
    for count in generate::SET_SIZES {
        // A seed gives the same pattern for each size.
        for_seeds(rounds(count), |dice| {
            checks::a_member_agrees_with_its_glob(dice, count, &mut matches);
        });
    }
    matches.assert_percent(15..=85);
}

/// Any kind of member, among enough plain ones that the set gets an index.
#[test]
fn indexed_sets_agree_with_their_members() {
    let mut matches = Tally::new("paths that match");
    let mut reached = BTreeSet::new();
    for_seeds(600, |dice| {
        let count = 1 + dice.below(8);
        let set = checks::a_padded_set_agrees_with_its_members(dice, count, &mut matches);
        reached.extend(parts_of_the_index(&set, Runner::RunTime));
    });
    matches.assert_percent(20..=80);
    if with_effort(600) >= 600 && repeated_seed().is_none() {
        // The machine, four flags, eight sites, four verdicts, three origins and five gaps.
        assert_eq!(reached.len(), 1 + 4 + 8 + 4 + 3 + 5, "{reached:?}");
    }
}

#[test]
fn the_generator_has_every_dialect_and_option() {
    // The error for an unknown dialect lists the known ones, each in backticks.
    let error = "none".parse::<Dialect>().unwrap_err().to_string();
    let known = error.split_once("one of").unwrap().1.split('`').skip(1).step_by(2);
    let mut expected = BTreeSet::from_iter(known.map(|name| format!("dialect = {name}")));
    expected.extend(["unix", "windows"].map(|name| format!("platform = {name}")));
    for name in glob_test_support::Switches::NAMES {
        expected.extend([true, false].map(|value| format!("{name} = {value}")));
    }
    for seed in 0..300 {
        let options = generate::settings(&mut Dice::of_round(seed)).as_arguments();
        options.split(", ").for_each(|option| _ = expected.remove(option));
    }
    assert!(expected.is_empty(), "never generated: {expected:?}");
}
