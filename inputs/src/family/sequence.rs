//! A text, a list or some calls, made of fixed parts and of parts that repeat.

/// What `{i}` is in the first repetition. So it has one width at every size, and no zero in front.
pub const FIRST_INDEX: usize = 1_000_000;
const INDEX_WIDTH: usize = FIRST_INDEX.ilog10() as usize + 1;

/// A number that may follow the size n and the number i of a repetition.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Term {
    /// The constant, in thousandths. Its two extremes stand for those of the number's type.
    pub thousandths: i64,
    /// The factor of i.
    pub step: i64,
    /// The factor of n/2.
    pub halves: i64,
}

impl Term {
    /// The greatest value of a type.
    pub const MAX: Self = Self { thousandths: i64::MAX, step: 0, halves: 0 };
    /// The least value of a type.
    pub const MIN: Self = Self { thousandths: i64::MIN, step: 0, halves: 0 };
    /// The size.
    pub const N: Self = Self { thousandths: 0, step: 0, halves: 2 };
    /// The number of the repetition.
    pub const I: Self = Self { thousandths: 0, step: 1, halves: 0 };

    /// A constant, to three decimal places.
    pub fn constant(value: f64) -> Self {
        Self { thousandths: (value * 1000.0).round() as i64, ..Self::default() }
    }

    /// This term, with a whole number added.
    pub fn plus(self, amount: i64) -> Self {
        if self.is_extreme() {
            return self;
        }
        Self { thousandths: self.thousandths.saturating_add(amount.saturating_mul(1000)), ..self }
    }

    /// Whether it is one of a type's two extremes.
    pub fn is_extreme(self) -> bool {
        matches!(self.thousandths, i64::MAX | i64::MIN)
    }

    /// The value in repetition `i` of `n`. An extreme is infinite.
    pub fn at(self, i: usize, n: usize) -> f64 {
        if self.is_extreme() {
            return f64::INFINITY.copysign(self.thousandths as f64);
        }
        let share = (self.halves as f64 * n as f64 / 2.0).trunc();
        self.thousandths as f64 / 1000.0 + self.step as f64 * i as f64 + share
    }

    /// Whether some repetition has a value below `least`, at a large size.
    pub(super) fn falls_below(self, least: f64) -> bool {
        const LARGE: usize = 1 << 20;
        self.at(0, LARGE).min(self.at(LARGE - 1, LARGE)) < least
    }

    pub(super) fn complexity(self) -> usize {
        let digits =
            |number: i64| number.unsigned_abs().checked_ilog10().map_or(0, |log| 1 + log as usize);
        let is_fraction = self.thousandths % 1000 != 0;
        digits(self.thousandths / 1000)
            + digits(self.step)
            + digits(self.halves)
            + usize::from(is_fraction)
    }
}

/// One element of a part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Item {
    /// A letter of a text. Among bytes, one up to U+00FF is that byte.
    Letter(char),
    /// The number of the repetition, in digits, which makes names that all differ.
    Index,
    /// A number of a list.
    Number(Term),
    /// A call of the method of this number, on the key whose rank is the term modulo n.
    Call(usize, Term),
}

/// A prefix, a repeated part, a middle, a second repeated part and a suffix.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Sequence {
    /// The five parts, in order.
    pub parts: [Vec<Item>; 5],
}

impl Sequence {
    /// The sequence of one part that repeats.
    pub fn repeating(part: Vec<Item>) -> Self {
        Self { parts: [Vec::new(), part, Vec::new(), Vec::new(), Vec::new()] }
    }

    /// Whether the part of this number repeats.
    pub fn repeats(part: usize) -> bool {
        part % 2 == 1
    }

    /// The length of the fixed parts, and that of one repetition of the others.
    pub(super) fn lengths(&self) -> [usize; 2] {
        let length = |item: &Item| if *item == Item::Index { INDEX_WIDTH } else { 1 };
        [0, 1].map(|first| self.parts[first..].iter().step_by(2).flatten().map(length).sum())
    }

    pub(super) fn complexity(&self) -> usize {
        let of = |item: &Item| match item {
            Item::Number(term) | Item::Call(_, term) => 1 + term.complexity(),
            Item::Letter(_) => 1,
            Item::Index => 2,
        };
        self.parts.iter().flatten().map(of).sum()
    }

    /// Each item with the number of its repetition, when there are so many.
    fn items(&self, repetitions: usize) -> impl Iterator<Item = (Item, usize)> {
        self.parts.iter().enumerate().flat_map(move |(at, part)| {
            let times = if Self::repeats(at) && !part.is_empty() { repetitions } else { 1 };
            (0..times).flat_map(move |i| part.iter().map(move |&item| (item, i)))
        })
    }

    /// The repetitions at size n, and the greatest length.
    fn extent(&self, n: usize, fits_size: bool) -> (usize, usize) {
        let [fixed, period] = self.lengths();
        if fits_size { (n.saturating_sub(fixed) / period.max(1), n) } else { (n, usize::MAX) }
    }

    /// The text at size n. If it `fits_size`, it has as many repetitions as n letters have room for.
    pub fn text(&self, n: usize, fits_size: bool) -> String {
        let ((repetitions, most), mut text) = (self.extent(n, fits_size), String::new());
        for (item, i) in self.items(repetitions) {
            match item {
                Item::Letter(letter) => text.push(letter),
                Item::Index => {
                    let digit = |place| (FIRST_INDEX + i) / 10usize.pow(place) % 10;
                    text.extend(
                        (0..INDEX_WIDTH as u32)
                            .rev()
                            .map(|place| char::from(b'0' + digit(place) as u8)),
                    );
                }
                Item::Number(_) | Item::Call(..) => {}
            }
        }
        if text.len() > most { text.chars().take(most).collect() } else { text }
    }

    /// Exactly `length` numbers, since other arguments may rest on that length. The last repetition may
    /// be cut short.
    pub fn numbers(&self, length: usize) -> Vec<f64> {
        let [fixed, period] = self.lengths();
        let repetitions = length.saturating_sub(fixed).div_ceil(period.max(1));
        let number =
            |(item, i)| if let Item::Number(term) = item { Some(term.at(i, length)) } else { None };
        let mut all = Vec::from_iter(self.items(repetitions).filter_map(number));
        let end = all.len().saturating_sub(self.parts[4].len());
        all.drain(end.saturating_sub(all.len().saturating_sub(length))..end);
        all.resize(length, 0.0);
        all
    }

    /// The method and the key's rank of each call at size n. `fits_size` is as for a text.
    pub fn calls(&self, n: usize, fits_size: bool) -> Vec<(usize, usize)> {
        let (repetitions, most) = self.extent(n, fits_size);
        let call = |(item, i)| match item {
            Item::Call(method, key) => {
                Some((method, key.at(i, n).rem_euclid(n.max(1) as f64) as usize))
            }
            _ => None,
        };
        self.items(repetitions).filter_map(call).take(most).collect()
    }

    /// Whether it is of letters.
    pub fn is_text(&self) -> bool {
        self.parts.iter().flatten().any(|item| matches!(item, Item::Letter(_) | Item::Index))
    }
}

/// The items of a text, in which `{i}` is the number of the repetition.
#[cfg(test)]
pub(super) fn letters(text: &str) -> Vec<Item> {
    let item = |letter| if letter == '\0' { Item::Index } else { Item::Letter(letter) };
    text.replace("{i}", "\0").chars().map(item).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_text_repeats_n_times_or_fits_in_n_letters() {
        let sequence = Sequence { parts: ["<", "k{i},", "|", ")", ">"].map(letters) };
        assert_eq!(sequence.text(2, false), "<k1000000,k1000001,|))>");
        assert_eq!([14, 12, 2].map(|n| sequence.text(n, true)), ["<k1000000,|)>", "<|>", "<|"]);
    }

    #[test]
    fn a_list_has_its_length_and_keeps_its_suffix() {
        let falling = Term { step: -1, ..Term::N };
        let parts = [vec![], vec![falling, Term::constant(-0.5)], vec![], vec![], vec![Term::MAX]];
        let sequence =
            Sequence { parts: parts.map(|part| part.into_iter().map(Item::Number).collect()) };
        assert_eq!(sequence.numbers(4), [4.0, -0.5, 3.0, f64::INFINITY]);
        assert!((0..9).all(|length| sequence.numbers(length).len() == length));
    }
}
