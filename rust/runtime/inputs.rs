//! The inputs that follow from a function's signature.

use crate::contents::Contents;
use crate::core::state::off_the_books;
use crate::draws::Draws;
use crate::elements::{Key, Number};
use crate::protocol::{Assumptions, Settings};
use opcount_inputs::Random;
use opcount_inputs::schema::SIDES;
use opcount_inputs::{PickRole, RowKind};

/// What becomes of each call.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mode {
    /// The call's counts are reported, and the process ends.
    Count,
    /// The call's counts and profile are reported, and the process ends.
    Profile,
    /// No call is made: the process reports what was chosen for the input, and ends.
    Choose,
    /// The call's counts are kept for the caller of the driver.
    Keep,
    /// The call's counts are kept, and a panic ends the measurement in good order.
    Evaluate,
    /// The call's arguments and results are reported.
    Answer,
}

/// The panic of a size that its parameter's type cannot hold.
pub(super) struct TooLarge(pub String);

/// Makes the arguments of one call.
pub struct Input {
    pub(super) random: Random,
    /// By name, with n first.
    pub(super) sizes: Vec<(String, usize)>,
    pub(super) case: String,
    pub(super) mode: Mode,
    /// The most basic blocks that making one input and calling the function may take.
    pub(super) budget: u64,
    /// What the last of many calls did.
    pub(super) counts: Option<crate::core::counts::Counts>,
    /// A user's own values, in place of made ones: for each parameter, a line for each row.
    pub(super) given: Option<std::slice::Iter<'static, String>>,
    pub(super) element_bytes: Option<usize>,
    pub(super) bytes_at_start: i64,
    pub(super) contents: Contents,
    pub(super) assumptions: Assumptions,
    /// From this, the keys that are hashed follow their ranks.
    pub(super) salt: u64,
    /// There are some if the input is chosen on purpose.
    pub(super) draws: Option<Draws>,
    /// Whether to report each part of it.
    pub(super) is_shown: bool,
    /// About how many events it took to make.
    pub(super) effort: u64,
    pub(super) ending: Option<opcount_inputs::Ending>,
    /// Whether the function's result holds code that is not run, once that is known.
    pub(super) defers_work: Option<bool>,
    /// The parts to count, such as `mul[f]`, and how many of the first are of functions that surely exist.
    pub(super) parts: (Vec<String>, usize),
    pub(super) sequence: crate::measuring::Sequence,
    /// The parts of the work so far, if they are wanted. A search is faster without them.
    pub(super) work_parts: Option<crate::core::counts::WorkParts>,
}

fn parsed<E: Key>(text: &str) -> E {
    E::parse(text).unwrap_or_else(|| panic!("{text} is no {}", std::any::type_name::<E>()))
}

fn sized<T: Key>(name: &str, size: usize) -> T {
    T::parse(&size.to_string()).unwrap_or_else(|| {
        let message = format!("{name} = {size} would overflow {}", std::any::type_name::<T>());
        std::panic::panic_any(TooLarge(message))
    })
}

impl Input {
    pub(crate) fn new(settings: Settings, mode: Mode) -> Self {
        Self {
            random: Random::new(0),
            sizes: Vec::new(),
            case: String::new(),
            mode,
            budget: settings.most_blocks,
            counts: None,
            given: None,
            element_bytes: None,
            bytes_at_start: 0,
            contents: Contents::default(),
            assumptions: settings.assumptions,
            salt: 0,
            draws: None,
            is_shown: false,
            effort: 0,
            ending: None,
            defers_work: None,
            parts: (settings.parts, settings.known_parts),
            sequence: Default::default(),
            work_parts: None,
        }
    }

    /// The size of this name, if it has been set apart from n.
    pub(super) fn named(&self, name: &str) -> Option<usize> {
        self.sizes.iter().find(|(known, _)| known == name).map(|size| size.1)
    }

    pub(super) fn length(&self, name: &str) -> usize {
        self.named(name).unwrap_or(self.sizes[0].1)
    }

    /// The integer that `usual` makes, unless a size has its name. If `usual` `shows` its value, the size is shown instead.
    pub fn apart<T: Key>(
        &mut self,
        name: &str,
        shows: bool,
        usual: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let Some(size) = self.named(name) else { return usual(self) };
        // The usual value is still drawn, so that the draws that follow are the same at every size.
        let is_shown = std::mem::take(&mut self.is_shown);
        usual(self);
        self.is_shown = is_shown;
        let value = sized(name, size);
        if shows {
            self.show("", &value);
        }
        value
    }

    /// The rows and the columns of the matrix of this name.
    pub(super) fn sides(&self, name: &str) -> [usize; 2] {
        SIDES.map(|side| {
            self.named(&format!("{name}_{side}")).or(self.named(side)).unwrap_or(self.length(name))
        })
    }

    fn next_given(&mut self) -> Option<&'static str> {
        self.given.as_mut()?.next().map(String::as_str)
    }

    /// The first list's elements are the unit of space.
    fn note<E: Key>(&mut self) {
        crate::keys::add(std::any::type_name::<E>().as_bytes());
        self.element_bytes = self.element_bytes.or(E::IS_FLAT.then_some(size_of::<E>()));
    }

    fn arrange<T: Ord>(&self, items: &mut [T]) {
        match self.case.as_str() {
            "sorted" => items.sort_unstable(),
            "reversed" => items.sort_unstable_by(|a, b| b.cmp(a)),
            _ => {}
        }
    }

    /// The numbers below n, in the order of the case. A plan may repeat those of a `row` that allows it.
    pub(super) fn ranks(&mut self, row: RowKind, name: &str, n: usize) -> Vec<usize> {
        self.effort += n as u64;
        self.drawn(row, name, n).unwrap_or_else(|| match self.case.as_str() {
            _ if row == RowKind::Rising => (0..n).collect(),
            "sorted" => (0..n).collect(),
            "reversed" => (0..n).rev().collect(),
            _ => self.random.permutation(n),
        })
    }

    /// The size of that name.
    pub fn size<T: Key>(&self, name: &str) -> T {
        sized(name, self.length(name))
    }

    /// The integer that is all the input has of n.
    pub fn lone<T: Key>(&mut self, name: &str) -> T {
        sized(name, self.near_n())
    }

    /// A parameter whose default is `made`.
    pub fn value<T: Key>(&mut self, name: &str, made: impl FnOnce(&mut Self) -> T) -> T {
        let value = match self.next_given() {
            Some(given) => parsed(given),
            None => {
                // The draws that follow are the same, whether or not a family replaces it.
                let made = made(self);
                self.family_scalar(name).unwrap_or(made)
            }
        };
        self.show("", &value);
        value
    }

    /// 1 to n, in the order of the case. The case `repeats` draws each anew.
    pub fn list<E: Key>(&mut self, name: &str) -> Vec<E> {
        self.list_of(name, RowKind::Keys)
    }

    /// The same keys, rising whatever the case.
    pub fn rising<E: Key>(&mut self, name: &str) -> Vec<E> {
        self.list_of(name, RowKind::Rising)
    }

    fn list_of<E: Key>(&mut self, name: &str, row: RowKind) -> Vec<E> {
        self.note::<E>();
        if let Some(given) = self.next_given() {
            let mut list = Vec::with_capacity(given.split_whitespace().count());
            list.extend(given.split_whitespace().map(parsed::<E>));
            return list;
        }
        if let Some(mut numbers) = self.family_numbers(name, size_of::<E>() == 1) {
            if row == RowKind::Rising {
                numbers.sort_unstable_by(f64::total_cmp);
            }
            let mut list = Vec::with_capacity(numbers.len());
            list.extend(numbers.into_iter().filter_map(E::of_number));
            self.show(name, &list);
            return list;
        }
        let (n, step) = (self.length(name), self.step());
        let ranks = match self.case == "repeats" && row == RowKind::Keys {
            true => (0..n).map(|_| self.random.below(n)).collect(),
            false => self.ranks(row, name, n),
        };
        let mut list = Vec::with_capacity(ranks.len());
        list.extend(
            ranks.iter().map(|rank| self.ranked::<E>(step * (rank + 1), step * (n + 1) - 1)),
        );
        self.show(name, &list);
        list
    }

    /// The case `gaps` leaves room beside each key, so that a search may be for one that is absent.
    pub(super) fn step(&self) -> usize {
        if self.case == "gaps" { 2 } else { 1 }
    }

    /// One of the elements of the list `name`.
    pub fn element<E: Key>(&mut self, name: &str) -> E {
        let most = (self.step() * (self.length(name) + 1) - 1).max(1);
        let rank = self.pick(most, PickRole::Sought);
        self.ranked(rank + 1, most)
    }

    /// One of the letters of `text`.
    pub fn letter(&mut self, text: &str) -> char {
        let absent = if text.is_empty() { 'a' } else { 'A' };
        text.chars().nth(self.pick(text.len(), PickRole::Sought)).unwrap_or(absent)
    }

    /// Random letters, in the order of the case.
    pub fn text(&mut self, name: &str) -> String {
        self.note::<u8>();
        if let Some(given) = self.next_given() {
            return given.to_owned();
        }
        if let Some(text) = self.spelled(name, self.length(name)) {
            return text;
        }
        let mut alphabet = self.alphabet();
        alphabet.truncate(if self.case == "repeats" { 2 } else { usize::MAX });
        let mut letters = Vec::from_iter(
            (0..self.length(name)).map(|_| alphabet[self.random.below(alphabet.len())]),
        );
        self.arrange(&mut letters);
        letters.into_iter().collect()
    }

    /// The letters that a plan or a family has for a text.
    pub(super) fn spelled(&mut self, name: &str, length: usize) -> Option<String> {
        let text = self.family_text(name).or_else(|| {
            let ranks = self.drawn(RowKind::Letters, name, length)?;
            self.effort += length as u64;
            let alphabet = self.alphabet();
            Some(String::from_iter(ranks.iter().map(|&rank| alphabet[rank % alphabet.len()])))
        })?;
        self.show(name, &text);
        Some(text)
    }

    /// A [`text`](Self::text) of which a later argument may be a piece.
    pub fn whole_text(&mut self, name: &str) -> String {
        let text = self.text(name);
        self.contents.text = off_the_books(|| text.clone().leak());
        text
    }

    /// A symmetric matrix whose diagonal outweighs the rest of its row, so that no pivot is zero.
    pub fn matrix<E: Number>(&mut self, name: &str) -> Vec<Vec<E>> {
        self.note::<E>();
        if let Some(given) = self.next_given() {
            return given.lines().map(|row| row.split(' ').map(parsed).collect()).collect();
        }
        let [height, width] = self.sides(name);
        let n = height.max(width);
        self.effort += (height * width) as u64;
        let mut rows = vec![vec![E::near(10 * n); width]; height];
        for (i, j) in (0..n).flat_map(|i| (0..i.min(height).min(width)).map(move |j| (i, j))) {
            let cell = E::near(1 + self.pick(9, PickRole::Beside(j)));
            for (i, j) in [(i, j), (j, i)].into_iter().filter(|&(i, j)| i < height && j < width) {
                rows[i][j] = cell.clone();
            }
        }
        rows
    }

    /// A matrix, as borrowed rows.
    pub fn borrowed_matrix<E: Number + 'static>(&mut self, name: &str) -> Vec<&'static [E]> {
        self.matrix(name).into_iter().map(|row| &*row.leak()).collect()
    }

    /// A matrix, row after row in one list. The case `short` has only half of that.
    pub fn flat_matrix<E: Number>(&mut self, name: &str) -> Vec<E> {
        let mut flat = self.matrix(name).concat();
        flat.truncate(flat.len() / if self.case == "short" { 2 } else { 1 });
        flat
    }

    /// A list or a matrix as any other collection.
    pub fn collected<T, C: FromIterator<T>>(list: Vec<T>) -> C {
        list.into_iter().collect()
    }
}
