//! Sequences in braces: `{1..10}`, `{01..12}`, `{a..f}` and `{0..20..5}`.
//!
//! A long sequence of numbers is not listed word by word. It becomes a few [`Shape`]s, each a list
//! of character ranges. `{1..250}` is `[1-9]`, `[1-9][0-9]`, `1[0-9][0-9]`, `2[0-4][0-9]` and
//! `250`.

/// The words of a sequence, stored in a size that doesn't depend on how many there are.
#[derive(Clone, Copy)]
pub struct Sequence {
    first: i64,
    last: i64,
    step: u64,
    form: Form,
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Letters,
    /// Each number is padded with zeros to this width, which includes its sign.
    Numbers(usize),
}

/// An inclusive range of characters for each place in a word. It stands for all the words that fit.
pub type Shape = Vec<(char, char)>;

/// A sequence of up to this many words stays a list of literals, which a walk can look up.
const MAX_LITERAL_WORDS: u64 = 12;

impl Sequence {
    /// `text` is what stands between the braces.
    pub fn new(text: &str) -> Option<Self> {
        let mut parts = text.splitn(3, "..");
        let ends = [parts.next()?, parts.next()?];
        let step =
            parts.next().map_or(Some(1), |step| step.parse::<i64>().ok())?.unsigned_abs().max(1);
        if let [&[first], &[last]] = ends.map(str::as_bytes)
            && [first, last].iter().all(u8::is_ascii_alphabetic)
        {
            return Some(Self {
                first: first.into(),
                last: last.into(),
                step,
                form: Form::Letters,
            });
        }
        let is_padded =
            |end: &&str| matches!(end.trim_start_matches('-').as_bytes(), [b'0', _, ..]);
        let width = if ends.iter().any(is_padded) { ends[0].len().max(ends[1].len()) } else { 0 };
        let [first, last] = ends.map(|end| end.parse().ok());
        Some(Self { first: first?, last: last?, step, form: Form::Numbers(width) })
    }

    pub fn words(self) -> impl Iterator<Item = String> {
        let step = i128::from(self.step) * if self.first <= self.last { 1 } else { -1 };
        (0..=self.steps()).map(move |index| {
            let value = i128::from(self.first) + i128::from(index) * step;
            match self.form {
                Form::Letters => char::from(value as u8).into(),
                Form::Numbers(width) => format!("{value:0width$}"),
            }
        })
    }

    fn steps(self) -> u64 {
        self.first.abs_diff(self.last) / self.step
    }

    /// Shapes that together hold each word exactly once. Consecutive numbers need about two shapes
    /// for each digit. Any other sequence needs one for each word.
    pub fn shapes(self) -> Box<dyn Iterator<Item = Shape>> {
        let width = match self.form {
            Form::Numbers(width) if self.step == 1 && self.steps() >= MAX_LITERAL_WORDS => width,
            _ => return Box::new(self.words().map(|word| literal_shape(&word))),
        };
        let low = i128::from(self.first.min(self.last));
        let high = i128::from(self.first.max(self.last));
        let magnitudes = number_shapes((-high).max(1), -low, width.saturating_sub(1));
        let negative = magnitudes.map(|digits| [literal_shape("-"), digits].concat());
        Box::new(negative.chain(number_shapes(low.max(0), high, width)))
    }
}

fn literal_shape(word: &str) -> Shape {
    word.chars().map(|character| (character, character)).collect()
}

/// The shapes of the numbers from `low`, which is not negative, to `high`. Each shape starts where
/// the previous one ended, and leaves as many of its last digits free to be `[0-9]` as it can.
fn number_shapes(mut low: i128, high: i128, width: usize) -> impl Iterator<Item = Shape> {
    std::iter::from_fn(move || {
        if low > high {
            return None;
        }
        let remaining = high - low + 1;
        let digits = format!("{low:0width$}");
        let can_be_free = |count: &usize| {
            let block = 10_i128.checked_pow(*count as u32);
            block.is_some_and(|block| low % block == 0 && block <= remaining)
        };
        let free_count = (1..digits.len()).take_while(can_be_free).last().unwrap_or(0);
        // The free digits cover a block of numbers. The digit before them counts whole blocks, and
        // can go up to 9.
        let block = 10_i128.pow(free_count as u32);
        let blocks = (remaining / block).min(10 - low / block % 10);
        let mut shape = literal_shape(&digits);
        let (fixed, free) = shape.split_at_mut(digits.len() - free_count);
        free.fill(('0', '9'));
        let (lowest, highest) = fixed.last_mut()?;
        *highest = char::from(*lowest as u8 + blocks as u8 - 1);
        low += blocks * block;
        Some(shape)
    })
}
