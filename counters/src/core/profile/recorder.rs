//! Builds the call tree while a profile runs.

mod workers;

use super::Detail;
use super::parts::Stretch;
use super::trace::Trace;
use super::tree::{Level, Node, Tree};
use crate::core::counts::Counts;
use crate::core::state::{self, PROFILING, TRACING, Unbooked, off_the_books};
use crate::core::tally::Tally;
use std::cell::RefCell;

thread_local! {
    static RECORDING: RefCell<Option<Unbooked<Recording>>> = const { RefCell::new(None) };
}

#[derive(Clone, Default)]
struct Site {
    /// Tells apart functions of the same name.
    place: &'static str,
    name: String,
    parent: Option<usize>,
    children: Vec<usize>,
    entries: u64,
    /// How many of its entries are on the stack.
    open: usize,
    own: Tally,
}

#[derive(Clone, Copy, Default)]
struct Frame {
    site: usize,
    level: usize,
    /// Which subproblem of its level it is part of.
    subproblem: u64,
}

/// The most subproblems of a level whose parents are kept.
const MOST_PARENTS: usize = 64;

#[derive(Clone, Default)]
struct Tier {
    entries: u64,
    own: Tally,
    parents: Vec<u64>,
    deeper: usize,
}

/// The level that holds the counts of this one.
#[allow(clippy::unnecessary_min_or_max, reason = "only one of the layers has a limit")]
fn kept(level: usize) -> usize {
    level.min(crate::layer::DEEPEST_LEVEL)
}

#[derive(Clone)]
pub(crate) struct Recording {
    sites: Vec<Site>,
    levels: Vec<Tier>,
    trace: Trace,
    current: Frame,
    callers: Vec<Frame>,
    last: Tally,
    detail: Detail,
    parts: Vec<Stretch>,
    /// Whether other threads did some of the work. Nobody knows within which function that fell.
    is_shared: bool,
}

/// Says whether the recording took note, and so must be told to [`leave`].
#[cold]
pub(crate) fn enter(place: &'static str, name: &str) -> bool {
    let wants = |recording: &Unbooked<Recording>| {
        recording.detail != Detail::Parts || recording.parts.iter().any(|it| it.is_of(place, name))
    };
    let is_wanted = RECORDING.with_borrow(|recording| recording.as_ref().is_some_and(wants));
    if is_wanted {
        with_recording(|recording| recording.enter(place, name));
    }
    is_wanted
}

pub(crate) fn note_other_threads() {
    RECORDING.with_borrow_mut(|recording| recording.iter_mut().for_each(|it| it.is_shared = true));
}

#[cold]
pub(crate) fn leave() {
    with_recording(|recording| {
        if let Some(caller) = recording.callers.pop() {
            let site = &mut recording.sites[recording.current.site];
            site.open -= 1;
            let parts = recording.parts.iter_mut().filter(|it| it.is_of(site.place, &site.name));
            parts.for_each(|part| part.open -= 1);
            recording.current = caller;
        }
    });
}

/// Gives the present line what has happened, and then runs `change`.
pub(super) fn with_lines(change: &mut dyn FnMut(&mut Trace)) {
    with_recording(|recording| change(&mut recording.trace));
}

/// Gives the current frame what happened since the last change of frame, and then runs `change`.
fn with_recording(change: impl FnOnce(&mut Recording)) {
    let now = Tally::now();
    off_the_books(|| {
        RECORDING.with_borrow_mut(|recording| {
            if let Some(recording) = recording {
                let done = now.since(&recording.last);
                let Frame { site, level, .. } = recording.current;
                recording.sites[site].own.merge(&done);
                recording.levels[kept(level)].own.merge(&done);
                recording.trace.book(&done);
                let parts = recording.parts.iter_mut().filter(|part| part.open > 0);
                parts.for_each(|part| part.total.merge(&done));
                recording.last = now;
                change(recording);
            }
        });
    });
}

impl Recording {
    fn add_site(&mut self, parent: usize, place: &'static str, name: &str) -> usize {
        let site = self.sites.len();
        self.sites.push(Site {
            place,
            name: name.to_owned(),
            parent: Some(parent),
            ..Site::default()
        });
        self.sites[parent].children.push(site);
        site
    }

    fn enter(&mut self, place: &'static str, name: &str) {
        let caller = self.current;
        let ancestors = std::iter::successors(Some(caller.site), |&site| self.sites[site].parent);
        let known =
            (self.sites[caller.site].children.iter().copied()).chain(ancestors).find(|&site| {
                site != 0 && (self.sites[site].place, &*self.sites[site].name) == (place, name)
            });
        let site = known.unwrap_or_else(|| self.add_site(caller.site, place, name));
        let level = caller.level.max(self.sites[site].open);
        self.sites[site].entries += 1;
        self.sites[site].open += 1;
        if kept(level) == self.levels.len() {
            self.levels.push(Default::default());
        }
        let (tier, mut subproblem) = (&mut self.levels[kept(level)], caller.subproblem);
        tier.deeper = tier.deeper.max(level - kept(level));
        if level > caller.level || self.callers.is_empty() {
            tier.parents.extend((tier.parents.len() < MOST_PARENTS).then_some(caller.subproblem));
            (subproblem, tier.entries) = (tier.entries, tier.entries + 1);
        }
        for part in self.parts.iter_mut().filter(|part| part.is_of(place, name)) {
            (part.open, part.entries) = (part.open + 1, part.entries + 1);
        }
        self.callers.push(caller);
        self.current = Frame { site, level, subproblem };
    }

    pub(super) fn into_tree(self, whole: &Tally) -> Tree {
        // A child always comes after its parent, so one backward pass sums the tree.
        let mut totals: Vec<Tally> = self.sites.iter().map(|site| site.own.clone()).collect();
        for (index, site) in self.sites.iter().enumerate().rev() {
            if let Some(parent) = site.parent {
                let total = totals[index].clone();
                totals[parent].merge(&total);
            }
        }
        let mut nodes = Vec::new();
        let mut waiting = vec![(0, 0)];
        while let Some((index, depth)) = waiting.pop() {
            let site = &self.sites[index];
            waiting.extend(site.children.iter().rev().map(|&child| (child, depth + 1)));
            nodes.push(Node {
                name: site.name.clone(),
                depth,
                entries: site.entries,
                own: Counts::part_of(&site.own, whole),
                total: Counts::part_of(&totals[index], whole),
            });
        }
        let level = |Tier { entries, own, parents, deeper }| Level {
            deeper,
            entries,
            counts: Counts::part_of(&own, whole),
            parents,
        };
        let levels = self.levels.into_iter().map(level).collect();
        let mut counts = Counts::of(whole);
        counts.remarks.has_lost_parts = self.is_shared && !self.parts.is_empty();
        let part = |it: Stretch| (it.name, it.entries, Counts::part_of(&it.total, whole));
        let parts = self.parts.into_iter().filter(|_| !self.is_shared).map(part).collect();
        Tree { counts, nodes, levels, lines: self.trace.into_lines(whole), parts }
    }
}

/// Keeps a recording on, and brings back the enclosing one on drop.
pub(crate) struct Session {
    outer: Option<Unbooked<Recording>>,
    was_profiling: bool,
    was_tracing: bool,
}

impl Session {
    pub(super) fn start(detail: Detail, parts: &[String]) -> Self {
        let recording = Unbooked::new(|| Recording {
            sites: vec![Site { name: "all".to_owned(), entries: 1, ..Site::default() }],
            levels: vec![Default::default()],
            trace: Trace::default(),
            current: Frame::default(),
            callers: Vec::new(),
            last: Tally::default(),
            detail,
            parts: parts
                .iter()
                .map(|name| Stretch { name: name.clone(), ..Stretch::default() })
                .collect(),
            is_shared: false,
        });
        Self::resume(recording, detail == Detail::Lines)
    }

    /// Goes on with a recording on this thread.
    pub(crate) fn resume(mut recording: Unbooked<Recording>, has_lines: bool) -> Self {
        recording.last = Tally::now();
        Self {
            outer: off_the_books(|| RECORDING.replace(Some(recording))),
            was_profiling: state::with(|state| state.listen(PROFILING, true)),
            was_tracing: state::with(|state| state.listen(TRACING, has_lines)),
        }
    }

    pub(crate) fn finish(self) -> Unbooked<Recording> {
        with_recording(|_| {});
        RECORDING.take().expect("a session has a recording")
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        RECORDING.set(self.outer.take());
        state::with(|state| state.listen(PROFILING, self.was_profiling));
        state::with(|state| state.listen(TRACING, self.was_tracing));
    }
}
