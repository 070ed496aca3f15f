//! The draws of an input, where they are made on purpose and not at random. The record of them is no part
//! of the input's space.

use crate::core::state::off_the_books;
use crate::elements::Key;
use crate::inputs::Input;
use crate::protocol::Response;
use opcount_inputs::schema::LARGEST_KEY;
use opcount_inputs::{DrawRecorder, PickRole, Random, RowKind, Source};

pub(crate) struct Draws {
    pub recorder: DrawRecorder,
    /// The code's own random numbers, which are no part of its input: `seed`, and the keys of hash maps.
    pub coins: Random,
}

impl Input {
    /// Has `source` make the next input. The input's own generator becomes its coins.
    pub(crate) fn draw_from(&mut self, source: Source) {
        let recorder = DrawRecorder::at_size(source, self.n());
        self.salt = recorder.plan.stream;
        let coins = std::mem::replace(&mut self.random, Random::new(recorder.plan.stream));
        self.draws = Some(Draws { recorder, coins });
    }

    pub(crate) fn coins(&self) -> &Random {
        self.draws.as_ref().map_or(&self.random, |draws| &draws.coins)
    }

    /// The ranks of the list `name`, unless they are left to chance.
    pub(crate) fn drawn(&mut self, row: RowKind, name: &str, length: usize) -> Option<Vec<usize>> {
        // An order never shrinks, and a saved one that does not fit is an error.
        let is_named = row != RowKind::Order && self.sizes.iter().any(|size| size.0 == name);
        let recorder = &mut self.draws.as_mut()?.recorder;
        Some(off_the_books(|| recorder.row(row, length, is_named)).to_vec())
    }

    /// A number below `width`. For a key that is sought, a plan may also ask for the next, which is absent.
    pub(crate) fn pick(&mut self, width: usize, role: PickRole) -> usize {
        match &mut self.draws {
            Some(draws) => off_the_books(|| draws.recorder.pick(width, role)),
            None => self.random.below(width),
        }
    }

    /// An integer that stands for n. A plan may ask for one of its neighbours.
    pub fn near_n(&mut self) -> usize {
        let n = self.n();
        self.draws.as_mut().map_or(n, |draws| off_the_books(|| draws.recorder.number(n)))
    }

    /// The key of rank `k` among `n`, both from 1. A plan may spread numbers apart.
    pub(crate) fn ranked<E: Key>(&self, k: usize, n: usize) -> E {
        let stride = self.draws.as_ref().map_or(1, |draws| draws.recorder.plan.stride);
        if let Some(key) = self.key_of_domain(k, n, stride) {
            return key;
        }
        if let Some(most) = self.named(LARGEST_KEY).filter(|_| E::IS_NUMBER) {
            return E::of_rank((k.min(n) * most).div_ceil(n.max(1)).max(1), most);
        }
        match &self.draws {
            Some(draws) if E::IS_NUMBER => {
                let [k, n] =
                    [k, n.max(k)].map(|rank| rank.saturating_mul(draws.recorder.plan.stride));
                E::of_rank(k, n)
            }
            Some(_) => E::of_rank(k.min(n + 1), n),
            None => E::of_rank(k, n),
        }
    }

    /// Reports a part of the input, if that was asked for. A lone value has no name.
    pub(crate) fn show(&self, name: &str, value: &dyn std::fmt::Debug) {
        if self.is_shown {
            crate::run::say(&Response::Arguments(vec![(
                name.to_owned(),
                Some(format!("{value:?}")),
            )]));
        }
    }
}
