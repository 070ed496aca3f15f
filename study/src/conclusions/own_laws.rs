//! Exact laws in the problem's own sizes, which take the place of those in n.

use crate::sizing::own_sizes::halves;
use crate::{Asked, Laws, OwnSizes, Search, Series, Size, Study};
use opcount_inputs::graphs::GraphKind;
use opcount_inputs::schema::SizeKind;
use std::ops::RangeInclusive;
use std::sync::Arc;

/// The values of each size, where there are two and where there are three. More sizes would take too many runs.
const VALUES: [RangeInclusive<usize>; 2] = [2..=8, 2..=6];
/// A size that another must not exceed starts so much higher, and so do the edges of a graph.
const ABOVE: usize = 8;
/// A law must also hold where all sizes are about these, if those are affordable.
const FAR: [usize; 3] = [33, 128, 1025];

impl Study {
    /// The study in the variables by their names, and which of those start higher. There is none if n says it all.
    fn in_variables(&self, own: &OwnSizes) -> Option<(Self, Vec<(String, bool)>)> {
        if !self.derived_sizes.is_empty() {
            let kind = self.case.as_deref().and_then(GraphKind::of_case)?;
            return kind
                .has_free_edges()
                .then(|| (self.clone(), vec![("v".to_owned(), false), ("e".to_owned(), true)]));
        }
        let (names, sizes) = (own.condition().map(|_| own.names())?, own.clone());
        let axes = Vec::from_iter(
            (0..names.len())
                .map(|at| (names[at].clone(), own.orders.iter().any(|order| order[1] == at))),
        );
        let size_names = names.clone();
        let level = move |size: &Size| {
            sizes.size(&|at| size[&names[at]] * 2 / halves(sizes.variables[at].lead()))
        };
        Some((
            Self { size_names, shares_seeds: false, ..self.resized(Arc::new(level), None) },
            axes,
        ))
    }

    /// Replaces each law in n by an exact one in the problem's own sizes, where there is one. The rest say how those
    /// sizes were tied to n.
    #[doc(hidden)]
    pub fn add_own_laws(&self, laws: &mut Laws, asked: Asked, own: &OwnSizes, search: &Search) {
        let edges = self.derived_sizes.iter().find(|size| size.0 == "e");
        laws.ties = edges.map(|size| format!("with v = n and e = {}", size.1)).or(own.condition());
        // On a user's grid, an integer that is not on it still follows n.
        if let Some(size) = laws.places.first().filter(|size| !size.named.is_empty()) {
            let others = self.properties.free_sizes.iter().filter(|it| {
                it.kind == SizeKind::Integer && it.key != "n" && !size.names().contains(&it.key)
            });
            laws.constants.extend(
                others.map(|it| format!("{} = n{}", it.name, if it.is_half { "/2" } else { "" })),
            );
        }
        let wants_n = search.at.as_ref().is_some_and(|at| at.named.is_empty());
        let is_open =
            !(laws.has_given_sizes || wants_n || self.is_searched() || self.sampling.is_chosen())
                && laws.objection.is_none();
        let Some((study, axes)) = self.in_variables(own).filter(|_| is_open) else { return };
        let Some(values) = VALUES.get(axes.len() - 2) else { return };
        let start = |is_above: bool| if is_above { ABOVE } else { 0 };
        let grid = Vec::from_iter(Size::grid(
            axes.iter()
                .map(|(name, is_above)| (name, values.clone().map(|it| it + start(*is_above)))),
        ));
        let reach = laws.places.iter().map(|size| size.n).max().unwrap_or(0);
        let together = |n: usize| {
            Size::new(
                axes.iter()
                    .zip(1..)
                    .map(|((name, is_above), at)| (name, if *is_above { n } else { n / 2 } + at)),
            )
        };
        let mut far = crate::size::beyond(&grid);
        far.truncate(axes.len() + 1);
        far.extend(FAR.into_iter().filter(|&n| 2 * n <= reach).map(together));
        let Ok(apart) =
            study.fit_on_grid(Asked { may_lack: true, ..asked }, &grid, far, &Search::for_lines())
        else {
            return;
        };
        let is_law = |it: &&Series| it.fit.exact().is_some_and(|law| law.is_wide());
        for law in apart.series.iter().filter(is_law) {
            // A law that ends at a threshold has been seen to only in n.
            let tied = laws
                .series
                .iter_mut()
                .find(|it| it.name == law.name && it.ended.is_none() && !it.is_idle);
            tied.into_iter().for_each(|tied| {
                *tied = Series {
                    is_extra: tied.is_extra,
                    is_main: tied.is_main,
                    is_lower_bound: tied.is_lower_bound,
                    ..law.clone()
                }
            });
        }
    }
}
