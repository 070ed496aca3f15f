//! Counts as a table.

use super::Counts;
use crate::core::metrics::{Metric, MetricKind, Prominence};
use std::fmt;

impl Counts {
    /// The events, and the metrics that are always listed or were used.
    fn notable(&self) -> impl Iterator<Item = (&str, Option<u64>)> {
        self.iter().filter(|&(name, count)| {
            let metric =
                Metric::ALL.iter().find(|it| it.key() == name && !self.events.contains_key(name));
            metric.is_none_or(|metric| match metric.prominence() {
                Prominence::Fixed | Prominence::Detail => true,
                Prominence::IfUsed | Prominence::Extra => {
                    count > Some(0) && metric.kind() != MetricKind::Repeated
                }
            })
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
