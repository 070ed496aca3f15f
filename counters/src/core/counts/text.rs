//! Counts as a table.

use super::Counts;
use crate::core::metrics::Metric;
use std::fmt;

impl Counts {
    /// All metrics but the kinds of operation that were never used.
    fn notable(&self) -> impl Iterator<Item = (&str, Option<u64>)> {
        let is_optional = |metric: &&Metric| {
            metric.is_late() || metric.is_arithmetic() && metric.parts().is_empty()
        };
        let is_repeated = |name: &str| {
            let is_it = |metric: &Metric| *metric == Metric::flops || metric.is_kind_of_product();
            Metric::ALL.iter().any(|it| is_it(it) && it.key() == name)
                && !self.events.contains_key(name)
        };
        self.iter().filter(move |(name, _)| !is_repeated(name)).filter(move |(name, count)| {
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
