//! Counts that another process made.

use super::{Counts, Observers, Work};
use crate::core::events::Hides;
use crate::core::metrics::Metric;
use crate::core::state::off_the_books;
use crate::core::words::{Reader, Writer};

impl Counts {
    /// Leaves out the operations that are zero, since a deep profile has many counts.
    #[doc(hidden)]
    pub fn write(&self, out: &mut Writer) {
        let operations =
            Vec::from_iter(self.operations().into_iter().enumerate().filter(|(_, n)| *n > 0));
        out.list(&operations, |out, &(slot, count)| {
            [slot as u64, count].into_iter().for_each(|n| out.number(n))
        });
        for count in self.others() {
            out.list(count.as_slice(), |out, &count| out.number(count));
        }
        for named in [Vec::from_iter(self.unseen()), Vec::from_iter(self.events())] {
            out.list(&named, |out, &(name, count)| {
                out.text(name);
                out.number(count);
            });
        }
        out.number(self.remarks.has_lost_parts);
        out.list(self.remarks.hides.as_slice(), |out, &hides| out.number(hides as u8));
        out.number(self.remarks.compared_others);
        self.remarks.numbers.into_iter().for_each(|is_seen| out.number(is_seen));
        out.list(self.remarks.work.as_slice(), |out, Work { blocks, words, is_shared, .. }| {
            [blocks, words].into_iter().for_each(|count| out.number(count));
            out.number(is_shared);
        });
    }

    #[doc(hidden)]
    pub fn read(input: &mut Reader) -> Option<Self> {
        let mut counts = Self::default();
        for (slot, count) in
            input.list(|input| Some((input.number::<usize>()?, input.number()?)))?
        {
            **counts.operations_mut().get_mut(slot)? = count;
        }
        for (_, count) in counts.others_mut() {
            *count = input.list(Reader::number)?.pop();
        }
        let mut named = || input.list(|input| Some((input.text()?, input.number()?)));
        named()?.into_iter().for_each(|(name, times)| counts.add_unseen(&name, times));
        named()?.into_iter().for_each(|(name, count)| counts.set_event(&name, count));
        counts.remarks.has_lost_parts = input.number()?;
        counts.remarks.hides =
            input.list(|input| Hides::ALL.get(input.number::<usize>()?).copied())?.pop();
        counts.remarks.compared_others = input.number()?;
        counts.remarks.numbers = [input.number()?, input.number()?, input.number()?];
        let work = |input: &mut Reader| {
            Some(Work {
                blocks: input.number()?,
                words: input.number()?,
                is_shared: input.number()?,
                extra_space: counts.extra_space,
            })
        };
        counts.remarks.work = input.list(work)?.pop();
        counts.remarks.observers = Observers::of_file(counts.branches.is_some());
        Some(counts)
    }
}

/// The counts that a program reported, by name. A total is the sum of the parts that it gave,
/// unless it gave that too; all else is absent.
pub fn reported(given: &[(String, u64)]) -> Counts {
    let mut counts = Counts::default();
    for (name, count) in given {
        let (metric, count) = (Metric::named(name), *count);
        if metric.is_arithmetic() {
            off_the_books(|| counts.reported.insert(metric, count));
        } else if let Some((_, field)) =
            counts.others_mut().into_iter().find(|(other, _)| *other == metric)
        {
            *field = Some(count);
        } else {
            counts.set_event(name, count);
        }
    }
    for total in Metric::ALL {
        let parts = total.parts().iter().filter_map(|part| counts.reported.get(part).copied());
        if let Some(sum) = parts.reduce(u64::saturating_add) {
            off_the_books(|| _ = counts.reported.entry(total.clone()).or_insert(sum));
        }
    }
    (counts.lacks_arithmetic, counts.remarks.observers) = (true, Observers::of_program());
    counts
}
