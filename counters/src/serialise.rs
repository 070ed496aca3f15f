//! Counts as a flat serde map.

use crate::core::counts::Counts;
use crate::core::metrics::Metric;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::collections::BTreeMap;

/// This stands before the name of an event that has a built-in metric's name, so that the map holds both.
const EVENT: &str = "event:";

impl Serialize for Counts {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let built_in =
            Metric::ALL.iter().map(|metric| (metric.key().to_owned(), self.value(metric)));
        let key = |name: &str| match Metric::KEYS.contains(&name) || name.starts_with(EVENT) {
            true => format!("{EVENT}{name}"),
            false => name.to_owned(),
        };
        let events = self.events().map(|(name, amount)| (key(name), Some(amount)));
        serializer.collect_map(Vec::from_iter(built_in.chain(events)))
    }
}

impl<'de> Deserialize<'de> for Counts {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut map = BTreeMap::<String, Option<u64>>::deserialize(deserializer)?;
        let lacks_arithmetic = map.get("additions") == Some(&None) && map.get("add") == Some(&None);

        let mut values = Self::METRICS.iter().map(|&name| map.remove(name).flatten());
        let totals = [values.next().flatten(), values.next().flatten()];
        let mut counts = Self { lacks_arithmetic, ..Self::default() };
        for (field, value) in counts.operations_mut().into_iter().zip(&mut values) {
            *field = value.unwrap_or(0);
        }
        for ((_, field), value) in counts.others_mut().into_iter().zip(values) {
            *field = value;
        }
        let sum = |parts: &[u64]| parts.iter().try_fold(0, |sum: u64, &part| sum.checked_add(part));
        let Self { add, sub, fma, double, mul, square, .. } = counts;
        let expected = [sum(&[add, sub, fma, double]), sum(&[mul, fma, square])];
        if totals.iter().zip(expected).any(|(total, sum)| sum.is_none() || total.or(sum) != sum) {
            return Err(de::Error::custom(
                "`additions` must be add + sub + fma + double, and `multiplications` mul + fma + square",
            ));
        }
        map.remove(Metric::flops.key());
        for (name, amount) in map {
            if let Some(amount) = amount {
                counts.set_event(name.strip_prefix(EVENT).unwrap_or(&name), amount);
            }
        }
        Ok(counts)
    }
}
