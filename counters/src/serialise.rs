//! Counts as a flat serde map.

use crate::core::counts::Counts;
use crate::core::metrics::Metric;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::collections::BTreeMap;

impl Serialize for Counts {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter())
    }
}

impl<'de> Deserialize<'de> for Counts {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut map = BTreeMap::<String, Option<u64>>::deserialize(deserializer)?;
        let lacks_arithmetic = map.get("additions") == Some(&None) && map.get("add") == Some(&None);
        let events = take_hiding_events(&mut map);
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
        map.retain(|name, count| name != "flops" || *count != counts.get(name));
        for (name, amount) in map.into_iter().chain(events) {
            if let Some(amount) = amount {
                counts.set_event(&name, amount);
            }
        }
        Ok(counts)
    }
}

/// The entries that have the name of a late metric and are events: all in a map of the first
/// release, and else those that their total leaves out.
fn take_hiding_events(map: &mut BTreeMap<String, Option<u64>>) -> Vec<(String, Option<u64>)> {
    let count = |name: &str| map.get(name).copied().flatten();
    let is_first_release = map.contains_key("space") && !map.contains_key("index_ops");
    let is_left_out = |metric: &Metric, total: &Metric| {
        let sum =
            total.parts().iter().filter_map(|part| count(part.key())).fold(0, u64::saturating_add);
        total.parts().contains(metric) && count(total.key()).is_some_and(|total| total != sum)
    };
    let is_event = |metric: &&Metric| {
        metric.is_late()
            && (is_first_release || Metric::ALL.iter().any(|total| is_left_out(metric, total)))
    };
    let events = Vec::from_iter(Metric::ALL.iter().filter(is_event));
    events.into_iter().filter_map(|metric| map.remove_entry(metric.key())).collect()
}
