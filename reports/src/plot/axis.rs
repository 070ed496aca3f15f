//! One axis: where values fall, where its ticks go, and how they are written.

use crate::Cell;

/// Few enough for a phone.
const MOST_TICKS: usize = 6;

pub struct Axis {
    low: f64,
    high: f64,
    /// The base of the ticks, on a logarithmic axis.
    base: Option<f64>,
}

impl Axis {
    /// One that has room for these values.
    pub fn fitting(values: impl Iterator<Item = f64>, base: Option<f64>) -> Self {
        let (low, high) = values.fold((f64::MAX, f64::MIN), |(l, h), v| (l.min(v), h.max(v)));
        let (low, high) = match base {
            _ if low > high => (1.0, 10.0),
            Some(_) if high / low < 1.001 => (low / 2.0, high * 2.0),
            Some(_) => {
                let margin = ((high.ln() - low.ln()) * 0.04).exp();
                (low / margin, (high * margin).min(f64::MAX))
            }
            None if low == high => (low - 1.0 - low.abs() / 2.0, high + 1.0 + high.abs() / 2.0),
            None => (low, (high + (high - low) * 0.04).min(f64::MAX)),
        };
        Self { low, high, base }
    }

    /// How far along a value is, in percent.
    pub fn percent(&self, value: f64) -> f64 {
        let [low, high, value] =
            [self.low, self.high, value].map(|v| self.base.map_or(v, |_| v.ln()));
        (value - low) / (high - low) * 100.0
    }

    pub fn contains(&self, value: f64) -> bool {
        (self.low..=self.high).contains(&value)
    }

    /// The ticks with their labels, which are all plain numbers or else all have an exponent.
    pub fn ticks(&self) -> Vec<(f64, String)> {
        let ticks = self.powers().unwrap_or_else(|| self.even_steps());
        let is_short = |tick: &f64| *tick == 0.0 || (1e-3..1e6).contains(&tick.abs());
        let is_power = |base: &f64| {
            ticks.iter().all(|tick| (tick.log(*base) - tick.log(*base).round()).abs() < 1e-9)
        };
        let largest =
            ticks.iter().fold(0.0, |most: f64, tick| most.max(tick.abs())).log10().floor();
        let label = |tick: f64| match self.base.filter(is_power) {
            _ if tick == 0.0 || ticks.iter().all(is_short) => plain(tick),
            Some(base) => format!("{base}{}", raised(tick.log(base))),
            None => format!("{}×10{}", plain(tick / 10f64.powf(largest)), raised(largest)),
        };
        ticks.iter().map(|&tick| (tick, label(tick))).collect()
    }

    /// Powers of the base, and some multiples of them where those are few.
    fn powers(&self) -> Option<Vec<f64>> {
        let base = self.base?;
        let exponents = self.low.log(base).floor() as i32..self.high.log(base) as i32 + 1;
        let with = |multiples: &[f64]| {
            let all = exponents
                .clone()
                .flat_map(|power| multiples.iter().map(move |times| times * base.powi(power)));
            let all = Vec::from_iter(all.filter(|&tick| self.contains(tick)));
            let step = all.len().div_ceil(MOST_TICKS + usize::from(base > 2.0) * 2).max(1);
            (all.len() >= 3).then(|| Vec::from_iter(all.into_iter().step_by(step)))
        };
        with(&[1.0]).or_else(|| with(&[1.0, 2.0, 5.0]).filter(|_| base == 10.0))
    }

    fn even_steps(&self) -> Vec<f64> {
        let least = (self.high - self.low) / MOST_TICKS as f64;
        let unit = 10f64.powf(least.log10().floor());
        let step =
            [1.0, 2.0, 5.0].into_iter().find(|times| times * unit >= least).unwrap_or(10.0) * unit;
        let steps = (0..=MOST_TICKS).map(|at| ((self.low / step).ceil() + at as f64) * step);
        steps.filter(|&tick| self.contains(tick)).collect()
    }
}

/// A number with its thousands grouped, and no noise from rounding.
pub fn plain(value: f64) -> String {
    let is_whole = value.fract() == 0.0 && value.abs() < 1e15;
    let tidy = if is_whole { value + 0.0 } else { format!("{value:.5e}").parse().unwrap_or(value) };
    match is_whole || (1e-4..1e15).contains(&value.abs()) {
        true => Cell::Number(tidy.to_string()).grouped(),
        false => format!("{tidy:e}"),
    }
}

fn raised(exponent: f64) -> String {
    let digits = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let raise = |c: char| c.to_digit(10).map_or('⁻', |digit| digits[digit as usize]);
    (exponent.round() as i32).to_string().chars().map(raise).collect()
}
