//! The part of a count that falls within the calls of one function or scope, such as `mul[f]`.
//!
//! A part becomes an event of that name, so tables, formulas and searches take it like any count.

use super::Profile;
use crate::core::counts::Counts;
use crate::core::metrics::{Combine, Metric};
use crate::core::tally::Tally;

/// The two halves of such a name.
#[derive(Clone, Copy)]
pub struct Part<'a> {
    /// A metric or an event.
    pub metric: &'a str,
    /// A function or a scope, by its path or the end of that.
    pub function: &'a str,
}

impl<'a> Part<'a> {
    /// Reads `metric[function]`.
    pub fn of(name: &'a str) -> Option<Self> {
        let (metric, function) = name.strip_suffix(']')?.split_once('[')?;
        (!metric.is_empty() && !function.is_empty()).then_some(Self { metric, function })
    }

    /// Whether it means the function of this name. `module` is empty, or starts with its crate.
    pub fn means(self, module: &str, name: &str) -> bool {
        let is_end = |whole: &str, end: &str| {
            whole.strip_suffix(end).is_some_and(|rest| rest.is_empty() || rest.ends_with(':'))
        };
        let name = name.strip_prefix("r#").unwrap_or(name);
        let Some(path) = self.function.strip_suffix(name).and_then(|it| it.strip_suffix("::"))
        else {
            return is_end(name, self.function);
        };
        let within_crate = module.find("::").map_or("", |at| &module[at..]);
        is_end(module, path) || path.strip_prefix("crate") == Some(within_crate)
    }

    /// Whether its metric adds up over stretches of work, as a peak does not.
    pub fn is_of_a_total(self) -> bool {
        Metric::called(self.metric).combine() == Combine::Sum
    }
}

/// What a recording has of one part. The tree cannot give that, since it folds recursion.
#[derive(Clone, Default)]
pub(super) struct Stretch {
    pub name: String,
    /// How many calls of its function are on the stack.
    pub open: usize,
    pub entries: u64,
    pub total: Tally,
}

impl Stretch {
    pub fn is_of(&self, module: &str, name: &str) -> bool {
        Part::of(&self.name).is_some_and(|part| part.means(module, name))
    }
}

impl Profile {
    /// Gives the whole run's counts an event for each part whose function was entered, or
    /// `is_known` to exist.
    #[doc(hidden)]
    pub fn book_parts(&mut self, is_known: &dyn Fn(&str) -> bool) {
        let tree = &mut *self.0;
        for (name, entries, counts) in &tree.parts {
            let count = |part: Part| match part.metric {
                "calls" => Some(*entries),
                metric => counts.get(metric),
            };
            if let Some(count) =
                Part::of(name).and_then(count).filter(|_| *entries > 0 || is_known(name))
            {
                tree.counts.set_event(name, count);
            }
        }
    }

    /// Gives each node its share of a part. That is left absent where the folding of recursion has lost it.
    #[doc(hidden)]
    pub fn share_parts(&mut self) {
        let tree = &mut *self.0;
        for (name, whole) in tree.counts.events() {
            let Some(part) = Part::of(name) else { continue };
            let (mut own, mut within) = (Vec::new(), None);
            for node in &tree.nodes {
                let is_it = node.depth > 0 && part.means("", &node.name);
                within = within.filter(|&depth| depth < node.depth).or(is_it.then_some(node.depth));
                own.push(match part.metric {
                    "calls" => {
                        if is_it {
                            node.entries
                        } else {
                            0
                        }
                    }
                    metric => within.and(node.own.get(metric)).unwrap_or(0),
                });
            }
            for at in (0..own.len()).filter(|_| own.iter().sum::<u64>() == whole) {
                let depth = tree.nodes[at].depth;
                let below =
                    tree.nodes[at + 1..].iter().take_while(|node| node.depth > depth).count();
                tree.nodes[at].own.set_event(name, own[at]);
                tree.nodes[at].total.set_event(name, own[at..=at + below].iter().sum());
            }
            tree.nodes[0].total.set_event(name, whole);
        }
    }
}

impl Counts {
    /// Gives it 0 of a part that it lacks.
    #[doc(hidden)]
    pub fn add_idle_part(&mut self, name: &str) {
        self.set_event(name, self.get(name).unwrap_or(0));
    }
}
