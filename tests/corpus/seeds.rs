//! The random patterns that the build script compiles and the tests then hold to their models.

use glob_test_support::dice::Dice;
use glob_test_support::generate;
use glob_test_support::model::{Model, SetModel};

pub fn globs() -> impl Iterator<Item = Model> {
    (0..630).map(|seed| {
        let dice = &mut Dice::seeded(seed << 32);
        if seed % 7 < 2 { generate::model_with_special_middle(dice) } else { generate::model(dice) }
    })
}

pub fn sets() -> impl Iterator<Item = SetModel> {
    let sizes = (0..13)
        .cycle()
        .take(39)
        .chain(generate::SET_SIZES)
        .chain([20, 24, 40, 65, 70, 80, 100, 100]);
    let set = |(seed, size): (u64, usize)| generate::set(&mut Dice::seeded(seed << 32 | 1), size);
    let padded = (100..).zip(1..=12).map(set).map(|mut set| {
        generate::pad(&mut set);
        set
    });
    (0..).zip(sizes).map(set).chain(padded)
}
