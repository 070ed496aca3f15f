//! Keeps keys and letters to those that an example shows.

use crate::core::state::off_the_books;
use crate::elements::Key;
use crate::inputs::Input;
use opcount_inputs::PickRole;
use opcount_inputs::family::Sign;
use opcount_inputs::schema::Domain;

impl Input {
    /// From now on, keys and letters come from this domain. It is no part of the input's space.
    pub fn keep_to(&mut self, domain: fn() -> Domain) {
        self.contents.domain = Some(off_the_books(|| Box::leak(Box::new(domain()))));
    }

    /// The key of rank `k` among `n`, both from 1, if there is a domain that has keys of this type.
    pub(crate) fn key_of_domain<E: Key>(&self, k: usize, n: usize, stride: usize) -> Option<E> {
        let place = |count: usize| ((k - 1) * count / n.max(1)).min(count - 1);
        E::of_number(match self.contents.domain? {
            Domain::Numbers(Sign::Positive) => return None,
            Domain::Numbers(Sign::NotNegative) => ((k - 1) * stride) as f64,
            Domain::Numbers(Sign::Any) => (k as f64 - n.div_ceil(2) as f64 - 1.0) * stride as f64,
            Domain::Symbols(numbers) => numbers[place(numbers.len())],
            Domain::Letters(letters, _) => {
                u32::from(letters.chars().nth(place(letters.chars().count()))?).into()
            }
        })
    }

    /// The letters from which texts are made, and the length of a word, if an example has shown them.
    pub(crate) fn letters_of_domain(&self) -> Option<(Vec<char>, usize)> {
        let Domain::Letters(letters, longest) = self.contents.domain? else { return None };
        Some((letters.chars().collect(), *longest))
    }

    /// The letters from which texts are made.
    pub(crate) fn alphabet(&self) -> Vec<char> {
        self.letters_of_domain().map_or_else(|| ('a'..='z').collect(), |it| it.0)
    }

    /// One row of a grid of letters.
    pub fn row_of_letters(&mut self) -> String {
        let alphabet = self.alphabet();
        self.row().map(|at| alphabet[self.pick(alphabet.len(), PickRole::Beside(at))]).collect()
    }

    /// The rank in a later column of a row that rises. It looks random, but is always the same for one key.
    pub fn later(&mut self, rank: usize, column: u64) -> usize {
        (1..=column).fold(rank, |last, at| last + 1 + self.field(rank, at) / 8)
    }
}
