//! Counts as a table, and as a flat serde map.

use super::Counts;
use crate::metrics::Metric;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::collections::BTreeMap;
use std::fmt;

impl Counts {
    /// All metrics but the kinds of operation that were never used.
    fn notable(&self) -> impl Iterator<Item = (&str, Option<u64>)> {
        let is_optional = |metric: &&Metric| {
            metric.is_apart() || metric.is_arithmetic() && metric.parts().is_empty()
        };
        self.iter().filter(move |(name, count)| {
            *count > Some(0) || !Metric::ALL.iter().filter(is_optional).any(|m| m.key() == *name)
        })
    }
}

impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = |count: Option<u64>| count.map_or("-".to_owned(), |count| count.to_string());
        let names = self.notable().map(|(name, _)| name.chars().count()).max().unwrap_or(0);
        let digits = self.notable().map(|(_, count)| text(count).len()).max().unwrap_or(0);
        for (line, (name, count)) in self.notable().enumerate() {
            let separator = if line == 0 { "" } else { "\n" };
            write!(f, "{separator}{name:names$}  {:>digits$}", text(count))?;
        }
        for (name, times) in self.unseen() {
            write!(f, "\nnot seen inside: {name} ({times})")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Counts");
        for (name, count) in self.notable() {
            if let Some(count) = count {
                fields.field(name, &count);
            }
        }
        fields.finish_non_exhaustive()
    }
}

impl Serialize for Counts {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter())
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
        let additions = counts.add.checked_add(counts.sub).and_then(|n| n.checked_add(counts.fma));
        let expected = [additions, counts.mul.checked_add(counts.fma)];
        if totals.iter().zip(expected).any(|(total, sum)| sum.is_none() || total.or(sum) != sum) {
            return Err(de::Error::custom(
                "`additions` must be add + sub + fma, and `multiplications` mul + fma",
            ));
        }
        for (name, amount) in map {
            if let Some(amount) = amount {
                counts.set_event(&name, amount);
            }
        }
        Ok(counts)
    }
}
