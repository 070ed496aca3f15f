//! One axis: where values fall, and where its ticks go.

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use std::ops::Range;

#[derive(Clone)]
pub struct Axis {
    low: f64,
    high: f64,
    /// The base of the ticks, on a logarithmic axis.
    base: Option<f64>,
}

impl Axis {
    pub fn fitting(values: impl Iterator<Item = f64>, base: Option<f64>) -> Self {
        let (low, high) = values.fold((f64::MAX, f64::MIN), |(l, h), v| (l.min(v), h.max(v)));
        let (low, high) = match base {
            _ if low > high => (1.0, 10.0),
            Some(base) if high / low < base => (low / base, high * base),
            Some(_) => {
                let margin = (high / low).powf(0.04);
                (low / margin, high * margin)
            }
            None => (low.min(0.0), high.max(1e-12) * 1.04),
        };
        Self { low, high, base }
    }

    fn position(&self, value: f64) -> f64 {
        if self.base.is_some() { value.ln() } else { value }
    }
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (start, end): (i32, i32)) -> i32 {
        let [low, high, value] = [self.low, self.high, *value].map(|v| self.position(v));
        start + ((value - low) / (high - low) * f64::from(end - start)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        let most = hint.max_num_points();
        match self.base {
            _ if most == 0 => Vec::new(),
            Some(base) => {
                let powers = self.low.log(base).ceil() as i32..self.high.log(base) as i32 + 1;
                let step = powers.len().div_ceil(most).max(1);
                powers.step_by(step).map(|power| base.powi(power)).collect()
            }
            None => plotters::coord::types::RangedCoordf64::from(self.range()).key_points(most),
        }
    }

    fn range(&self) -> Range<f64> {
        self.low..self.high
    }
}

impl ValueFormatter<f64> for Axis {
    fn format_ext(&self, &value: &f64) -> String {
        let is_short = value == 0.0 || (1e-3..1e5).contains(&value.abs());
        let tidy: f64 = format!("{value:.4e}").parse().unwrap_or(value);
        match self.base {
            _ if is_short => tidy.to_string(),
            Some(2.0) => format!("2^{}", value.log2().round()),
            _ => format!("{tidy:e}"),
        }
    }
}
