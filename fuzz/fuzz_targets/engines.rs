#![no_main]

#[path = "../../tests/corpus/tests/properties/checks.rs"]
mod checks;

use glob_test_support::dice::Dice;
use glob_test_support::generate::SET_SIZES;
use glob_test_support::tally::Tally;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (dice, matches) = (&mut Dice::scripted(input), &mut Tally::new("paths that match"));
    let count = if dice.one_in(8) { dice.pick(&SET_SIZES[..11]) } else { 1 + dice.below(6) };
    match dice.below(8) {
        0 => checks::a_set_agrees_with_its_members(dice, count, matches),
        1 => checks::a_member_agrees_with_its_glob(dice, count, matches),
        2 => _ = checks::a_padded_set_agrees_with_its_members(dice, count, matches),
        _ => checks::engines_agree_with_the_naive_matcher(dice, 2, matches),
    }
});
