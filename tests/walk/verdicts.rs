//! Counts the answers of a random test, so that it can't pass on cases that are all alike.

#[derive(Debug, Default)]
pub struct Verdicts {
    ignored: usize,
    kept: usize,
}

impl Verdicts {
    pub fn count(&mut self, is_ignored: bool) {
        *(if is_ignored { &mut self.ignored } else { &mut self.kept }) += 1;
    }

    /// Asserts that each verdict was given in more than a tenth of the cases. `GLOB_TEST_SEED` runs
    /// a single round, which is too few to have fair shares.
    #[track_caller]
    pub fn assert_both_are_common(&self) {
        if std::env::var_os("GLOB_TEST_SEED").is_none() {
            assert!(self.ignored.min(self.kept) * 10 > self.ignored + self.kept, "{self:?}");
        }
    }
}
