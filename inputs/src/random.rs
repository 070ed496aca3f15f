//! Seeded inputs.

use crate::{DrawLayout, DrawRecorder, PickRole, Plan, RowKind, Source};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// SplitMix64 (Steele, Lea and Flood 2014). It is written out here because saved baselines
/// depend on its stream, which the random-number crates do not promise to keep.
///
/// An exhaustive study steps through every outcome of [`below`](Self::below),
/// [`between`](Self::between) and [`permutation`](Self::permutation) instead.
#[derive(Clone, Debug)]
pub struct Random {
    state: u64,
    mode: Mode,
}

/// What a mode learns is shared with every clone.
#[derive(Clone, Debug)]
enum Mode {
    Stream,
    /// A stream that notes whether it was drawn from.
    Watched(Arc<AtomicBool>),
    /// The state is the number of an outcome, and each choice takes one digit of it.
    Numbered {
        own: Choices,
        all: Arc<Mutex<Choices>>,
    },
    /// A search makes each choice, and it is written down.
    Recording(Arc<Mutex<DrawRecorder>>),
    /// Each choice is the next of a plan. This takes no heap, so an input has its usual space.
    Replaying {
        plan: Arc<Plan>,
        rows: usize,
        picks: usize,
    },
}

/// The choices that made one input.
#[derive(Clone, Debug, PartialEq)]
pub struct Choices {
    /// How many inputs they can make, up to the most that fits. It is 0 if they have no end.
    pub count: u128,
    /// The logarithm of that to base 10.
    pub digits: f64,
    /// What was chosen, if that is kept.
    pub drawn: Option<Vec<i64>>,
}

impl Choices {
    const NONE: Self = Self { count: 1, digits: 0.0, drawn: None };
    /// No input is shown that is longer.
    const MOST_DRAWN: usize = 64;
}

fn locked<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Random {
    /// The stream that `seed` names.
    pub fn new(seed: u64) -> Self {
        Self { state: seed, mode: Mode::Stream }
    }

    /// The same stream, whose [`choices`](Self::choices) say whether it was drawn from.
    #[doc(hidden)]
    pub fn watched(seed: u64) -> Self {
        Self { state: seed, mode: Mode::Watched(Arc::default()) }
    }

    /// Makes the choices of the outcome of that number. Keeping them takes heap.
    #[doc(hidden)]
    pub fn numbered(number: u64, keeps: bool) -> Self {
        let all = Arc::new(Mutex::new(Choices { drawn: keeps.then(Vec::new), ..Choices::NONE }));
        Self { state: number, mode: Mode::Numbered { own: Choices::NONE, all } }
    }

    /// Has `source` make each choice.
    #[doc(hidden)]
    pub fn recording(source: Source) -> Self {
        let recorder = DrawRecorder::new(source);
        Self { state: recorder.plan.stream, mode: Mode::Recording(Arc::new(Mutex::new(recorder))) }
    }

    /// What a [`recording`](Self::recording) and its clones have drawn.
    #[doc(hidden)]
    pub fn recorded(&self) -> (Plan, DrawLayout) {
        let Mode::Recording(recorder) = &self.mode else { return Default::default() };
        let recorder = &mut *locked(recorder);
        (std::mem::take(&mut recorder.plan), std::mem::take(&mut recorder.layout))
    }

    /// Makes the choices of a plan again.
    #[doc(hidden)]
    pub fn replaying(plan: Plan) -> Self {
        Self {
            state: plan.stream,
            mode: Mode::Replaying { plan: Arc::new(plan), rows: 0, picks: 0 },
        }
    }

    /// The seed of the rest of the stream, or the number of the outcome.
    #[doc(hidden)]
    pub fn seed(&self) -> u64 {
        self.state
    }

    /// Whether it came from [`numbered`](Self::numbered).
    #[doc(hidden)]
    pub fn is_numbered(&self) -> bool {
        matches!(self.mode, Mode::Numbered { .. })
    }

    /// The choices that this generator and its clones have made.
    #[doc(hidden)]
    pub fn choices(&self) -> Choices {
        match &self.mode {
            Mode::Watched(is_used) if !is_used.load(Relaxed) => Choices::NONE,
            Mode::Recording(_) | Mode::Replaying { .. } => Choices::NONE,
            Mode::Numbered { all, .. } => locked(all).clone(),
            _ => Choices { count: 0, ..Choices::NONE },
        }
    }

    #[inline(always)]
    fn note(&self, change: impl FnOnce(&Choices, &mut Choices)) {
        if let Mode::Numbered { own, all } = &self.mode {
            change(own, &mut locked(all));
        }
    }

    #[inline(always)]
    fn keep(&self, values: impl Iterator<Item = i64>) {
        self.note(|_, all| {
            if let Some(drawn) = &mut all.drawn {
                drawn.extend(values.take(Choices::MOST_DRAWN + 1));
            }
            all.drawn.take_if(|drawn| drawn.len() > Choices::MOST_DRAWN);
        });
    }

    /// 64 random bits, which can also seed another generator.
    #[inline(always)]
    pub fn bits(&mut self) -> u64 {
        match &self.mode {
            Mode::Stream | Mode::Replaying { .. } => {}
            Mode::Recording(recorder) => locked(recorder).layout.uses_stream = true,
            Mode::Watched(is_used) => is_used.store(true, Relaxed),
            Mode::Numbered { .. } => self.note(|_, all| all.count = 0),
        }
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.state ^ (self.state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    }

    /// One of `width` outcomes, which are at most 2^64.
    #[inline(always)]
    fn choose(&mut self, width: u128) -> u64 {
        match self.mode {
            Mode::Numbered { .. } => self.take_digit(width.max(1)),
            Mode::Recording(_) | Mode::Replaying { .. } => {
                self.steered_pick(width.try_into().unwrap_or(usize::MAX)) as u64
            }
            _ => ((u128::from(self.bits()) * width) >> 64) as u64,
        }
    }

    fn steered_pick(&mut self, width: usize) -> usize {
        /// So many choices are taken for arguments of their own, and the later ones for the items of a list.
        const LONE_PICKS: usize = 2;
        match &mut self.mode {
            Mode::Recording(recorder) => {
                let recorder = &mut *locked(recorder);
                let at = recorder.plan.picks.len();
                recorder.pick(
                    width,
                    if at < LONE_PICKS { PickRole::Lone } else { PickRole::Beside(at) },
                )
            }
            Mode::Replaying { plan, picks, .. } => {
                *picks += 1;
                plan.picks.get(*picks - 1).map_or(0, |&pick| pick.min(width.saturating_sub(1)))
            }
            _ => 0,
        }
    }

    fn take_digit(&mut self, width: u128) -> u64 {
        if let Mode::Numbered { own, .. } = &mut self.mode {
            (own.count, own.digits) =
                (own.count.saturating_mul(width), own.digits + (width as f64).log10());
        }
        self.note(|own, all| {
            if all.count > 0 && own.digits > all.digits {
                (all.count, all.digits) = (own.count, own.digits);
            }
        });
        let number = u128::from(self.state);
        self.state = (number / width) as u64;
        (number % width) as u64
    }

    /// An index below `length`; 0 if that is 0.
    pub fn below(&mut self, length: usize) -> usize {
        let index = self.choose(length as u128);
        self.keep([index as i64].into_iter());
        index as usize
    }

    /// An integer from `low` to `high`, both included.
    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        let width = u128::from(high.abs_diff(low)) + 1;
        let value = low.min(high).wrapping_add(self.choose(width) as i64);
        self.keep([value].into_iter());
        value
    }

    /// A float from 0 up to, but not including, 1.
    pub fn unit(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// The numbers below `n`, shuffled.
    pub fn permutation(&mut self, n: usize) -> Vec<usize> {
        match &mut self.mode {
            Mode::Recording(recorder) => {
                return locked(recorder).row(RowKind::Order, n, true).to_vec();
            }
            Mode::Replaying { plan, rows, .. } => {
                *rows += 1;
                let row = plan.rows.get(*rows - 1).filter(|row| row.len() == n);
                return row.cloned().unwrap_or_else(|| Vec::from_iter(0..n));
            }
            _ => {}
        }
        let mut items = Vec::from_iter(0..n);
        for last in (1..n).rev() {
            items.swap(last, self.choose(last as u128 + 1) as usize);
        }
        self.keep(items.iter().map(|&item| item as i64));
        items
    }
}
