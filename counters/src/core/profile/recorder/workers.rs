//! Carries a profile to a joined thread, and back.

use super::{MOST_PARENTS, Recording, Session, Site, Tier, with_recording};
use crate::core::state::{self, PROFILING, TRACING, Unbooked};
use crate::core::tally::Tally;

fn is_on(listener: u8) -> bool {
    state::with(|state| state.listeners.get() & listener != 0)
}

impl Session {
    /// The running profile's present place with no counts, and whether it has lines.
    pub(crate) fn fork() -> Option<(Unbooked<Recording>, bool)> {
        let mut fork = None;
        if is_on(PROFILING) {
            with_recording(|recording| fork = Some(Unbooked::new(|| recording.emptied())));
        }
        fork.map(|fork| (fork, is_on(TRACING)))
    }
}

impl Recording {
    fn emptied(&self) -> Self {
        let empty = |site: &Site| Site { entries: 0, own: Tally::default(), ..site.clone() };
        Self {
            sites: self.sites.iter().map(empty).collect(),
            levels: vec![Tier::default(); self.current.level + 1],
            trace: self.trace.emptied(),
            current: self.current,
            callers: Vec::from_iter(self.callers.last().copied()),
            last: Tally::default(),
            detail: self.detail,
            parts: Vec::new(),
            is_shared: false,
        }
    }

    /// Runs `absorb`, which books a worker's counts, and files them as this recording of it says.
    pub(crate) fn adopt(&self, absorb: impl FnOnce()) {
        if !is_on(PROFILING) {
            return absorb();
        }
        with_recording(|_| {});
        absorb();
        let now = Tally::now();
        state::off_the_books(|| {
            super::RECORDING.with_borrow_mut(|ours| {
                if let Some(ours) = ours {
                    ours.last = now;
                    ours.add_sites(self);
                    ours.add_levels(self);
                    ours.trace.add(&self.trace);
                }
            });
        });
    }

    fn add_sites(&mut self, worker: &Self) {
        let mut places = Vec::<usize>::new();
        for site in &worker.sites {
            let place = site.parent.map_or(0, |parent| {
                let is_it = |&child: &usize| {
                    (self.sites[child].place, &self.sites[child].name) == (site.place, &site.name)
                };
                let known = self.sites[places[parent]].children.iter().copied().find(is_it);
                known.unwrap_or_else(|| self.add_site(places[parent], site.place, &site.name))
            });
            self.sites[place].entries += site.entries;
            self.sites[place].own.merge(&site.own);
            places.push(place);
        }
    }

    fn add_levels(&mut self, worker: &Self) {
        self.levels.resize(self.levels.len().max(worker.levels.len()), Tier::default());
        // The worker numbered its own subproblems from 0, and the one that it started in as we do.
        let mut shift = 0;
        for (ours, theirs) in self.levels.iter_mut().zip(&worker.levels) {
            let room = MOST_PARENTS - ours.parents.len();
            ours.parents.extend(theirs.parents.iter().take(room).map(|parent| parent + shift));
            shift = if theirs.entries > 0 { ours.entries } else { 0 };
            ours.entries += theirs.entries;
            ours.own.merge(&theirs.own);
        }
    }
}
