//! The work of a user's code, and the line that has most of it.

use super::values::basis;
use crate::reports::{Cell, Json, Report, object, row};
use crate::study::{Culprit, Laws};

impl Culprit {
    /// As `file:line: source`.
    pub(super) fn text(&self) -> String {
        const MOST_LETTERS: usize = 160;
        let mut source = String::from_iter(self.source.chars().take(MOST_LETTERS));
        source += if source.len() < self.source.len() { " ..." } else { "" };
        format!("{}:{}: {}", self.file, self.line, source)
    }

    pub(super) fn json(culprit: Option<&Self>) -> Json {
        let json = |at: &Self| {
            object! { "file": at.file.as_str(), "line": at.line, "source": at.source.as_str() }
        };
        culprit.map(json).unwrap_or_default()
    }
}

impl Laws {
    /// The class of the work, and where the part of it is that no other count shows.
    pub(super) fn headline(&self) -> Report {
        let mut report = Report::new();
        let (Some(work), Some(series)) = (&self.work, self.series.last()) else { return report };
        let inputs = work.inputs.as_ref().map(|inputs| basis(inputs, series.statistic));
        let on = inputs.map_or(String::new(), |inputs| format!(", on {inputs}"));
        let (name, sizes) = (&self.name, super::ranges::cell(&self.scope(series)));
        report.sentence(match super::findings::theta(series) {
            Some(class) => row![
                format!("{name}: its work grows as "),
                Cell::from(&class),
                " at ",
                sizes,
                on + "."
            ],
            None => {
                row![format!("{name}: the class of its work is not clear at "), sizes, on + "."]
            }
        });
        if let Some(worst) = &self.worst {
            let kind = worst.kind.as_ref().map_or(String::new(), |kind| format!(" ({kind})"));
            let (start, sizes) = (
                format!("On the worst input found{kind}, "),
                super::ranges::cell(&self.scope(&worst.series)),
            );
            report.sentence(match super::findings::theta(&worst.series) {
                Some(class) => row![start + "it grows as ", Cell::from(&class), " at ", sizes, "."],
                None => row![start + "its class is not clear at ", sizes, "."],
            });
        }
        if let Some(culprit) = &work.culprit {
            report.text(format!(
                "{} faster than every other count. The rest hides at {}",
                if self.worst.is_some() { "Even on its usual input, it grows" } else { "That is" },
                culprit.text()
            ));
        }
        report
    }
}
