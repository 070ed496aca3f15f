//! The crate's own types that hold many things, built by their own means.

use super::filling::{Built, is_position};
use super::members::Member;
use super::{Ambiguity, MainArgument, Rules, names};
use crate::driver::parameter_type::{Own, ParameterType};
use crate::driver::signature::Parameter;
use opcount_inputs::schema::{Construction, Contents, KeyOrder, Value};

/// More would slow each build, for readings that are seldom right.
const MOST_MEANS: usize = 3;

/// A way to build a container.
#[derive(Clone, Copy)]
enum Means<'m> {
    Edges(&'m Member),
    Constructor(&'m Member),
    Insertions(&'m Member),
    Joins(&'m Member),
    /// A constructor of only sizes and settings.
    Size(&'m Member),
    Links,
    Fields,
    Nothing,
}

impl Means<'_> {
    /// Whether it is a fair second try. Where a type's own means fail, a value that is empty or made
    /// behind its back would only hide that.
    fn rivals(self, first: Self) -> bool {
        match self {
            Self::Edges(_) | Self::Constructor(_) | Self::Insertions(_) | Self::Joins(_) => true,
            Self::Size(it) => it.is_free || matches!(first, Self::Constructor(_) | Self::Size(_)),
            Self::Links | Self::Fields | Self::Nothing => false,
        }
    }
}

impl Rules<'_> {
    /// The rule for a parameter that is one of the crate's containers: its value and its code.
    pub(super) fn container(
        &mut self,
        Parameter { shape, .. }: &Parameter,
    ) -> Option<(Value, String)> {
        let own = shape.own().filter(|_| self.holds_many(shape) && !self.is_key(shape))?;
        let (members, hashes_keys) = (self.members(own), self.hashes_keys || self.hashes(own));
        let mut found = Vec::<(Means, Self, (String, Construction))>::new();
        for means in self.means(own, &members) {
            if found.len() == MOST_MEANS || found.first().is_some_and(|it| !means.rivals(it.0)) {
                continue;
            }
            let mut rules = Self { subject: MainArgument::None, hashes_keys, ..self.clone() };
            let built = rules.inside(own, |rules| rules.build(own, means));
            let built =
                built.and_then(|(code, from, how)| Some((shape.convert(&code, &from)?, how)));
            found.extend(built.map(|built| (means, rules, built)));
        }
        let (count, subject) = (found.len(), self.subject.clone());
        let chosen = if self.open.is_empty() { self.choose(Ambiguity::Means, count) } else { 0 };
        let (_, rules, (code, how)) = found.into_iter().nth(chosen)?;
        self.take_over(rules);
        if subject != MainArgument::None {
            self.subject = subject;
        }
        Some((Value::Container(how), code))
    }

    /// The likeliest come first.
    fn means<'m>(&self, own: &Own, members: &'m [Member]) -> Vec<Means<'m>> {
        let named = |words: names::Words, test: &dyn Fn(&Member) -> bool| {
            let all = members.iter().filter(|it| it.changes(own).is_some() && test(it));
            let mut all = Vec::from_iter(all.filter_map(|it| Some((words.rank(&it.name)?, it))));
            all.sort_by_key(|(rank, it)| {
                (it.parameters.iter().any(is_position), it.is_free, *rank)
            });
            all.into_iter().map(|(_, it)| it)
        };
        let is_of_edge = |it: &Member| names::ADDS_EDGE.fit(&it.name);
        let mut edges = Vec::from_iter(named(names::INSERTS, &is_of_edge));
        edges.sort_by_key(|it| !it.name.contains("undirected"));
        let constructors = members.iter().filter(|it| it.constructs(own));
        let (mut full, sized): (Vec<_>, Vec<_>) = constructors
            .partition(|it| it.parameters.iter().any(|one| self.holds_many(&one.shape)));
        full.sort_by_key(|it| (it.is_free, it.name != "from_iter", it.parameters.len()));
        let (free, full): (Vec<_>, Vec<_>) = full.into_iter().partition(|it| it.is_free);
        let insertions = named(names::INSERTS, &|it| !is_of_edge(it) && edges.is_empty());
        let joins = named(names::JOINS, &|it| it.parameters.len() == 3);
        let is_public = self.variants(own).iter().any(|it| it.is_public);

        let mut all = Vec::from_iter(edges.iter().copied().map(Means::Edges));
        let (full, insertions) =
            (full.into_iter().map(Means::Constructor), insertions.map(Means::Insertions));
        all.extend(joins.map(Means::Joins));
        // Only insertions start from a value that is sure to be sound when it is empty.
        match self.filling {
            KeyOrder::Empty => all.extend(insertions.chain(full)),
            _ => all.extend(full.chain(insertions)),
        }
        all.push(Means::Links);
        all.extend(sized.iter().copied().filter(|it| !it.is_free).map(Means::Size));
        all.extend(is_public.then_some(Means::Fields));
        all.extend(free.into_iter().map(Means::Constructor));
        all.extend(sized.iter().copied().filter(|it| it.is_free).map(Means::Size));
        let is_unguarded = !is_public && sized.iter().all(|it| it.is_free);
        all.extend(is_unguarded.then_some(Means::Fields).into_iter().chain([Means::Nothing]));
        all
    }

    fn build(&mut self, own: &Own, means: Means) -> Option<Built> {
        let (itself, definition) = (ParameterType::Own(own.clone()), self.types.definition(own));
        let keeps_borrows = definition.generics.lifetimes().next().is_some();
        match means {
            Means::Edges(adder) => self.by_edges(own, adder),
            Means::Insertions(inserter) => self.by_insertions(own, inserter),
            Means::Joins(joiner) => self.by_joins(own, joiner),
            Means::Links => self.by_links(own),
            Means::Constructor(it) => {
                let (codes, parts) = self.parts(&it.parameters, keeps_borrows)?;
                Some((
                    it.call(&codes),
                    it.result.clone(),
                    Construction::Constructor(it.name.clone(), self.contents()?, parts),
                ))
            }
            Means::Size(it) => {
                let start =
                    self.start_by(it, "opcount.n()", None).filter(|start| start.has_size)?;
                self.hold(MainArgument::Slots { is_joined: false });
                Some((start.code, it.result.clone(), Construction::Sized(it.name.clone())))
            }
            Means::Fields => {
                let variant = self
                    .variants(own)
                    .into_iter()
                    .find(|it| it.fields.iter().any(|one| self.holds_many(&one.shape)))?;
                let (codes, parts) = self.parts(&variant.fields, true)?;
                Some((
                    variant.literal(&codes),
                    itself,
                    Construction::Fields(self.contents()?, parts),
                ))
            }
            Means::Nothing => {
                let code = self.start(own, &itself, "0", None)?.code;
                Some((code, itself, Construction::Nothing))
            }
        }
    }

    fn contents(&self) -> Option<Contents> {
        Some(match self.subject {
            MainArgument::None => return None,
            MainArgument::Graph { .. } => Contents::Graph,
            MainArgument::Text => Contents::Text,
            MainArgument::Keys(_) => Contents::Keys,
            MainArgument::List | MainArgument::Slots { .. } => Contents::Values,
        })
    }
}
