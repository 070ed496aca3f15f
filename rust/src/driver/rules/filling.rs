//! Fills a container one key, one edge or one node at a time.

use super::code::ranks;
use super::members::Member;
use super::values::{at, each, empty, integer, passed};
use super::{MainArgument, Rules, graphs, names};
use crate::driver::parameter_type::{Holder, Own, ParameterType};
use crate::driver::signature::Parameter;
use opcount_inputs::schema::{Construction, KeyOrder};

/// The code, its shape, and how it is built.
pub(super) type Built = (String, ParameterType, Construction);

pub(super) fn is_position(parameter: &Parameter) -> bool {
    parameter.shape.integer().is_some()
        && !parameter.is_generic
        && names::INDEX.fit(&parameter.name)
}

impl Rules<'_> {
    /// The statement that inserts the key of `opcount_rank`, and the shape of that key.
    fn insertion(&mut self, own: &Own, inserter: &Member) -> Option<(String, ParameterType)> {
        let rest = inserter.changes(own)?;
        let hashes_keys = self.hashes_keys;
        let argument = |one: &Parameter| {
            let code = if is_position(one) { empty(&one.shape) } else { self.value(&one.shape) };
            // What follows the key is its value.
            self.hashes_keys &= is_position(one);
            Some(passed(
                one,
                &code?,
                self.types.definition(own).generics.lifetimes().next().is_some(),
            ))
        };
        let arguments = rest.iter().map(argument).collect::<Option<Vec<_>>>()?;
        self.hashes_keys = hashes_keys;
        let key = rest
            .iter()
            .find(|one| !is_position(one))
            .map_or(ParameterType::Unknown, |one| one.shape.clone());
        Some((inserter.apply(own, &arguments)?, key))
    }

    pub(super) fn by_insertions(&mut self, own: &Own, inserter: &Member) -> Option<Built> {
        let ((insertion, key), shape) =
            (self.insertion(own, inserter)?, &inserter.parameters[0].shape);
        // Twice the room keeps a table from filling up.
        let start = self.start(own, shape, "2 * opcount.n() + 2", Some(&key))?;
        if start.has_size && inserter.parameters.iter().any(is_position) {
            return None;
        }
        let (order, name) = (self.take_filling(), inserter.name.clone());
        let first =
            if start.has_key { "opcount_ranks.next().unwrap_or(opcount.n())" } else { "0usize" };
        let code = format!(
            "{{ let mut opcount_ranks = {}.into_iter(); let mut opcount_value = {};
                for opcount_rank in opcount_ranks {{ {insertion} }} opcount_value }}",
            ranks(order),
            at(first, &start.code),
        );
        let how = if key == ParameterType::Unknown {
            Construction::Calls(name, order)
        } else {
            Construction::Insertions(name, order)
        };
        self.hold(MainArgument::Keys(key));
        Some((code, shape.clone(), how))
    }

    /// Disjoint sets. Their elements are numbers below n, unless they must be inserted.
    pub(super) fn by_joins(&mut self, own: &Own, joiner: &Member) -> Option<Built> {
        let ([first, second], shape) = (joiner.changes(own)?, &joiner.parameters[0].shape) else {
            return None;
        };
        let (members, is_empty) = (self.members(own), self.take_filling() == KeyOrder::Empty);
        let mut inserters = members.iter().filter(|it| names::INSERTS.rank(&it.name).is_some());
        let inserter =
            inserters.find(|it| matches!(it.changes(own), Some([key]) if key.shape == first.shape));
        let inserted = inserter.and_then(|it| self.by_insertions(own, it));
        let (is_inserted, order) =
            (inserted.is_some(), if is_empty { KeyOrder::Empty } else { KeyOrder::Distinct });
        let (start, element) = match inserted {
            Some((code, ..)) => (code, self.value(&first.shape)?),
            None => {
                self.hold(MainArgument::Slots { is_joined: true });
                let start = self.start(own, shape, "opcount.n()", None).filter(|it| it.has_size)?;
                (start.code, integer(first.shape.integer()?, "opcount_rank"))
            }
        };
        let pair = [
            passed(first, &element, false),
            passed(second, &at("opcount.partner(opcount_rank)", &element), false),
        ];

        let (ranks, join) =
            (ranks(order), joiner.apply(own, &pair).filter(|_| first.shape == second.shape)?);
        let code = format!(
            "{{ let mut opcount_value = {start}; for opcount_rank in {ranks} {{ {join} }} opcount_value }}"
        );
        Some((code, shape.clone(), Construction::Joins(joiner.name.clone(), order, is_inserted)))
    }

    pub(super) fn by_edges(&mut self, own: &Own, adder: &Member) -> Option<Built> {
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
        self.filling = KeyOrder::Distinct;
        self.hold_graph(vertex, true);
        Some((code, shape.clone(), Construction::Edges(adder.name.clone())))
    }

    /// A list or a tree whose nodes hold each other. The code finds a node's own in `opcount_links`.
    pub(super) fn by_links(&mut self, own: &Own) -> Option<Built> {
        let is_link = |field: &&Parameter| match &field.shape {
            ParameterType::List(_, item) => item.is_of(own),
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
                ParameterType::List(holder, item) if *holder != Holder::Array => {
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
            ranks(self.take_filling()),
            node.literal(&fields)
        );
        self.hold(MainArgument::Keys(
            rest.first().map_or(ParameterType::Unknown, |key| key.shape.clone()),
        ));
        let how = if links == 1 {
            Construction::LinkedList
        } else {
            Construction::Tree(!rest.is_empty())
        };
        Some((code, ParameterType::Own(own.clone()).optional(), how))
    }
}
