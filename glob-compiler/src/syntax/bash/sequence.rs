//! `{1..10}`, `{01..12}`, `{a..f}` and `{0..20..5}`.

/// A run of words, in a size that doesn't depend on how many they are.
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
    /// With zeros before it up to this width, its sign included.
    Numbers(usize),
}

/// The words that have, at each place, a character from the first of a pair to the second.
pub type Shape = Vec<(char, char)>;

/// Up to this many words stay literals, which a walk can look up.
const FEW: u64 = 12;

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

    /// Shapes that hold each word once. Numbers in a row need about two for each digit.
    pub fn shapes(self) -> Box<dyn Iterator<Item = Shape>> {
        let (Form::Numbers(width), 1, FEW..) = (self.form, self.step, self.steps()) else {
            return Box::new(
                self.words().map(|word| word.chars().map(|only| (only, only)).collect()),
            );
        };
        let (low, high) =
            (i128::from(self.first.min(self.last)), i128::from(self.first.max(self.last)));
        let negative = blocks((-high).max(1), -low, width.saturating_sub(1));
        let signed = negative.map(|digits| [vec![('-', '-')], digits].concat());
        Box::new(signed.chain(blocks(low.max(0), high, width)))
    }
}

/// Each shape starts where the last ended, and leaves as many final digits free as it can.
fn blocks(mut low: i128, high: i128, width: usize) -> impl Iterator<Item = Shape> {
    std::iter::from_fn(move || {
        let (digits, left) =
            (format!("{low:0width$}"), Some(high - low + 1).filter(|&left| left > 0)?);
        let fits = |free: &usize| {
            10_i128.checked_pow(*free as u32).is_some_and(|size| low % size == 0 && size <= left)
        };
        let free = (1..digits.len()).take_while(fits).last().unwrap_or(0);
        let size = 10_i128.pow(free as u32);
        let count = (left / size).min(10 - low / size % 10);
        let mut shape = Shape::from_iter(digits.chars().map(|only| (only, only)));
        let (fixed, last) = shape.split_at_mut(digits.len() - free);
        last.fill(('0', '9'));
        let (first, last) = fixed.last_mut()?;
        *last = char::from(*first as u8 + count as u8 - 1);
        low += count * size;
        Some(shape)
    })
}
