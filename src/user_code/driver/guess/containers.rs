//! The crate's own types that hold many things, built by their own means.

use super::members::{Member, Variant};
use super::values::{at, each, empty, integer, passed};
use super::{Filling, Guesser, Question, Subject, graphs, names};
use crate::user_code::driver::Argument;
use crate::user_code::driver::shape::{Holder, Own, Shape};
use crate::user_code::driver::signature::Parameter;

/// More would slow each build, for readings that are seldom right.
const MOST_MEANS: usize = 3;
const KEYS: &str = "n keys, shuffled unless --case orders them";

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

/// The code, its shape, and what it holds in words.
type Built = (String, Shape, String);

/// A value that holds nothing yet.
struct Start {
    code: String,
    /// Whether it holds the key in `opcount_rank` after all.
    has_key: bool,
    has_size: bool,
}

fn is_position(parameter: &Parameter) -> bool {
    parameter.shape.integer().is_some()
        && !parameter.is_generic
        && names::INDEX.fit(&parameter.name)
}

impl Guesser<'_> {
    /// The rule for a parameter that is one of the crate's containers.
    pub(super) fn container(&mut self, all: &[Parameter], at: usize) -> Option<Argument> {
        let Parameter { name, shape, .. } = &all[at];
        let own = shape.own().filter(|_| self.holds_many(shape) && !self.is_key(shape))?;
        let members = self.members(own);
        let mut found = Vec::<(Means, Self, (String, String))>::new();
        for means in self.means(own, &members) {
            if found.len() == MOST_MEANS || found.first().is_some_and(|it| !means.rivals(it.0)) {
                continue;
            }
            let mut guesser = Self { subject: Subject::None, ..self.clone() };
            let built = guesser.inside(own, |guesser| guesser.build(own, means));
            let built =
                built.and_then(|(code, from, about)| Some((shape.convert(&code, &from)?, about)));
            found.extend(built.map(|built| (means, guesser, built)));
        }
        let (count, subject) = (found.len(), self.subject.clone());
        let chosen = if self.open.is_empty() { self.choose(Question::Means, count) } else { 0 };
        let (_, guesser, (code, about)) = found.into_iter().nth(chosen)?;
        self.take_over(guesser);
        if subject != Subject::None {
            self.subject = subject;
        }
        Some(Argument::new(code, name, &about))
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
            Filling::None => all.extend(insertions.chain(full)),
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
        let (itself, definition) = (Shape::Own(own.clone()), self.types.definition(own));
        let keeps_borrows = definition.generics.lifetimes().next().is_some();
        match means {
            Means::Edges(adder) => self.by_edges(own, adder),
            Means::Insertions(inserter) => self.by_insertions(own, inserter),
            Means::Joins(joiner) => self.by_joins(own, joiner),
            Means::Links => self.by_links(own),
            Means::Constructor(it) => {
                let code = it.call(&self.parts(&it.parameters, keeps_borrows)?);
                Some((
                    code,
                    it.result.clone(),
                    format!("made by `{}` from {}", it.name, self.contents()?),
                ))
            }
            Means::Size(it) => {
                let start =
                    self.start_by(it, "opcount.n()", None).filter(|start| start.has_size)?;
                self.hold(Subject::Slots { is_joined: false });
                Some((
                    start.code,
                    it.result.clone(),
                    format!("made by `{}` for the size n", it.name),
                ))
            }
            Means::Fields => {
                let variant = self
                    .variants(own)
                    .into_iter()
                    .find(|it| it.fields.iter().any(|one| self.holds_many(&one.shape)))?;
                let code = variant.literal(&self.parts(&variant.fields, true)?);
                Some((code, itself, format!("made field by field, from {}", self.contents()?)))
            }
            Means::Nothing => {
                let code = self.start(own, &itself, "0", None)?.code;
                Some((code, itself, "empty, since no way to fill it was found".to_owned()))
            }
        }
    }

    fn contents(&self) -> Option<&'static str> {
        Some(match self.subject {
            Subject::None => return None,
            Subject::Graph { .. } => graphs::ABOUT,
            Subject::Text => "n random letters",
            Subject::Keys(_) => KEYS,
            Subject::List | Subject::Slots { .. } => "values of the size n",
        })
    }

    /// An empty value of the shape `wanted`, with room for `room` things.
    fn start(
        &mut self,
        own: &Own,
        wanted: &Shape,
        room: &str,
        key: Option<&Shape>,
    ) -> Option<Start> {
        let plain = |code| Start { code, has_key: false, has_size: false };
        if wanted.is_optional() {
            return empty(wanted).map(plain);
        }
        let members = self.members(own);
        let is_light = |it: &&Member| {
            it.constructs(own)
                && it
                    .parameters
                    .iter()
                    .all(|one| Some(&one.shape) == key || !self.holds_many(&one.shape))
        };
        let mut all = Vec::from_iter(members.iter().filter(is_light));
        // Keys need no room to be asked for, but vertices and slots do.
        let is_unsized = |it: &Member| it.parameters.is_empty() != key.is_some();
        all.sort_by_key(|it| {
            (it.is_free, is_unsized(it), names::EMPTY.rank(&it.name).is_none(), it.parameters.len())
        });
        let has_default = self.types.definition(own).derives_default;
        let default = has_default.then(|| format!("{}::default()", self.types.path(own)));
        let by_constructor = all.iter().filter(|it| !(it.is_free && has_default)).find_map(|it| {
            // A free function of a size mostly fills what it makes.
            let start =
                self.start_by(it, if it.is_free && key.is_some() { "0" } else { room }, key)?;
            Some(Start { code: wanted.convert(&start.code, &it.result)?, ..start })
        });
        by_constructor.or_else(|| Some(plain(wanted.wrap(&default.or_else(|| self.bare(own))?))))
    }

    /// A value whose every field is empty.
    fn bare(&self, own: &Own) -> Option<String> {
        let literal = |variant: &Variant| {
            let fields = variant.fields.iter().map(|field| empty(&field.shape));
            Some(variant.literal(&fields.collect::<Option<Vec<_>>>()?))
        };
        let mut variants = self.variants(own);
        variants.sort_by_key(|variant| variant.fields.len());
        variants.iter().find_map(literal)
    }

    fn start_by(&mut self, constructor: &Member, room: &str, key: Option<&Shape>) -> Option<Start> {
        let (mut has_key, mut has_size, mut arguments) = (false, false, Vec::new());
        for one in &constructor.parameters {
            let name = &one.name;
            let is_size = [names::COUNT, names::SIDE, names::ROOM, names::VERTICES]
                .iter()
                .any(|words| words.fit(name));
            let is_key =
                Some(&one.shape) == key && (one.is_generic || !is_size) && !constructor.is_free;
            let code = match one.shape.integer().filter(|_| !one.is_generic) {
                _ if is_key => self.value(&one.shape).inspect(|_| has_key = true)?,
                Some(ty) if is_size || !has_size && (key.is_none() || constructor.is_free) => {
                    has_size = true;
                    integer(ty, room)
                }
                // The order of a B-tree, or a number of hashes.
                Some(ty) => integer(ty, "4"),
                None if one.shape.number().is_some() && !one.is_generic => "0.5".to_owned(),
                None if one.shape.scalar().is_some() => empty(&one.shape)?,
                None => at("0", &self.value(&one.shape)?),
            };
            arguments.push(passed(one, &code, true));
        }
        Some(Start { code: constructor.call(&arguments), has_key, has_size })
    }

    /// The statement that inserts the key of `opcount_rank`, and the shape of that key.
    fn insertion(&mut self, own: &Own, inserter: &Member) -> Option<(String, Shape)> {
        let rest = inserter.changes(own)?;
        let argument = |one: &Parameter| {
            let code = if is_position(one) { empty(&one.shape) } else { self.value(&one.shape) };
            Some(passed(
                one,
                &code?,
                self.types.definition(own).generics.lifetimes().next().is_some(),
            ))
        };
        let arguments = rest.iter().map(argument).collect::<Option<Vec<_>>>()?;
        let key = rest
            .iter()
            .find(|one| !is_position(one))
            .map_or(Shape::Unknown, |one| one.shape.clone());
        Some((inserter.apply(own, &arguments)?, key))
    }

    fn by_insertions(&mut self, own: &Own, inserter: &Member) -> Option<Built> {
        let ((insertion, key), shape) =
            (self.insertion(own, inserter)?, &inserter.parameters[0].shape);
        // Twice the room keeps a table from filling up.
        let start = self.start(own, shape, "2 * opcount.n() + 2", Some(&key))?;
        if start.has_size && inserter.parameters.iter().any(is_position) {
            return None;
        }
        let is_empty = self.filling == Filling::None;
        let first =
            if start.has_key { "opcount_ranks.next().unwrap_or(opcount.n())" } else { "0usize" };
        let code = format!(
            "{{ let mut opcount_ranks = {}.into_iter(); let mut opcount_value = {};
                for opcount_rank in opcount_ranks {{ {insertion} }} opcount_value }}",
            self.ranks(),
            at(first, &start.code),
        );
        let about = match key {
            _ if is_empty => "empty at first".to_owned(),
            Shape::Unknown => format!("what n calls of `{}` leave", inserter.name),
            _ => format!("filled by `{}` with {KEYS}", inserter.name),
        };
        self.facts.needs_room = true;
        self.hold(Subject::Keys(key));
        Some((code, shape.clone(), about))
    }

    /// Disjoint sets. Their elements are numbers below n, unless they must be inserted.
    fn by_joins(&mut self, own: &Own, joiner: &Member) -> Option<Built> {
        let ([first, second], shape) = (joiner.changes(own)?, &joiner.parameters[0].shape) else {
            return None;
        };
        let (members, is_empty) =
            (self.members(own), std::mem::take(&mut self.filling) == Filling::None);
        let mut inserters = members.iter().filter(|it| names::INSERTS.rank(&it.name).is_some());
        let inserter =
            inserters.find(|it| matches!(it.changes(own), Some([key]) if key.shape == first.shape));
        let (start, element) = match inserter.and_then(|it| self.by_insertions(own, it)) {
            Some((code, ..)) => (code, self.value(&first.shape)?),
            None => {
                self.hold(Subject::Slots { is_joined: true });
                let start = self.start(own, shape, "opcount.n()", None).filter(|it| it.has_size)?;
                (start.code, integer(first.shape.integer()?, "opcount_rank"))
            }
        };
        let pair = [
            passed(first, &element, false),
            passed(second, &at("opcount.partner(opcount_rank)", &element), false),
        ];
        self.filling = if is_empty { Filling::None } else { Filling::All };
        let (ranks, join) =
            (self.ranks(), joiner.apply(own, &pair).filter(|_| first.shape == second.shape)?);
        let code = format!(
            "{{ let mut opcount_value = {start}; for opcount_rank in {ranks} {{ {join} }} opcount_value }}"
        );
        let joined =
            format!("joined by n calls of `{}`, at random unless --case orders them", joiner.name);
        Some((
            code,
            shape.clone(),
            format!("n elements, {}", if is_empty { "apart at first" } else { &joined }),
        ))
    }

    fn by_edges(&mut self, own: &Own, adder: &Member) -> Option<Built> {
        let (arguments, vertex) = match adder.changes(own)? {
            [one] => self
                .edge(&one.shape, true, None)
                .map(|(code, it)| (vec![passed(one, &code, true)], it))?,
            all => self.ends(all, true, None)?,
        };
        let (shape, members) = (&adder.parameters[0].shape, self.members(own));
        let start = self.start(own, shape, "opcount.n()", None)?;
        let add_vertex = |it: &Member| {
            let label = |one: &Parameter| {
                Some(passed(
                    one,
                    &graphs::vertex(&one.shape, "opcount_rank").or_else(|| empty(&one.shape))?,
                    true,
                ))
            };
            it.apply(own, &it.changes(own)?.iter().map(label).collect::<Option<Vec<_>>>()?)
        };
        let adds_vertex = |it: &&Member| {
            !start.has_size
                && names::INSERTS.rank(&it.name).is_some()
                && names::ADDS_VERTEX.fit(&it.name)
        };
        let code = format!(
            "{{ let mut opcount_value = {}; for opcount_rank in 0..opcount.n() {{ {} }}
                for opcount_edge in opcount.edges() {{ {} }} opcount_value }}",
            start.code,
            members.iter().filter(adds_vertex).find_map(add_vertex).unwrap_or_default(),
            adder.apply(own, &arguments)?,
        );
        self.filling = Filling::All;
        self.hold_graph(vertex, true);
        Some((
            code,
            shape.clone(),
            format!("{}, with one `{}` for each edge", graphs::ABOUT, adder.name),
        ))
    }

    /// A list or a tree whose nodes hold each other. The code finds a node's own in `opcount_links`.
    fn by_links(&mut self, own: &Own) -> Option<Built> {
        let is_link = |field: &&Parameter| match &field.shape {
            Shape::List(_, item) => item.is_of(own),
            shape => shape.is_of(own),
        };
        let variants = self.variants(own);
        let node = variants.iter().max_by_key(|it| it.fields.iter().filter(is_link).count())?;
        let leaf = variants.iter().find(|it| !it.fields.iter().any(|one| is_link(&one)));
        let leaf = leaf.and_then(|leaf| Some(leaf.literal(&self.fields(&leaf.fields)?)));
        let mut rest = node.fields.clone();
        rest.retain(|field| !is_link(&field));
        let (mut values, mut links, mut fields) = (self.fields(&rest)?.into_iter(), 0, Vec::new());
        for field in &node.fields {
            links += usize::from(is_link(&field));
            let next = "opcount_links.next().flatten()";
            fields.push(match &field.shape {
                _ if !is_link(&field) => values.next()?,
                Shape::List(holder, item) if *holder != Holder::Array => {
                    links += 1;
                    holder.hold(&each(
                        "opcount_node",
                        "opcount_links.by_ref().flatten()",
                        &item.wrap("opcount_node"),
                    ))
                }
                shape if shape.is_optional() => {
                    format!("{next}.and_then(|opcount_node| {})", shape.wrap("opcount_node"))
                }
                shape => shape.wrap(&format!("{next}.unwrap_or_else(|| {})", leaf.as_ref()?)),
            });
        }
        if !(1..=2).contains(&links) {
            return None;
        }
        let code = format!(
            "{{ let opcount_ranks = {}; opcount.linked(opcount_ranks, {links}, |opcount, opcount_rank, mut opcount_links| {}) }}",
            self.ranks(),
            node.literal(&fields)
        );
        self.hold(Subject::Keys(rest.first().map_or(Shape::Unknown, |key| key.shape.clone())));
        let (itself, kind) = (
            Shape::Own(own.clone()),
            ["a list", if rest.is_empty() { "a tree" } else { "a search tree" }][links - 1],
        );
        Some((code, itself.optional(), format!("{kind} of {KEYS}")))
    }
}
