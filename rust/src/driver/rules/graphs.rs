//! Graphs, in their usual spellings. The code finds each edge in `opcount_edge`.

use super::values::{each, empty, integer, passed};
use super::{Ambiguity, MainArgument, Rules, Site, names};
use crate::driver::parameter_type::{Holder, ParameterType};
use crate::driver::signature::Parameter;
use opcount_inputs::schema::{GraphForm, Value};

/// A vertex of some type, from its number.
pub(super) fn vertex(shape: &ParameterType, number: &str) -> Option<String> {
    match shape.integer() {
        Some(ty) => Some(integer(ty, number)),
        None => Some(format!("opcount.label::<{}>({number})", shape.key()?)),
    }
    .filter(|_| {
        shape.number().is_none_or(|_| shape.integer().is_some()) && shape.scalar() != Some("bool")
    })
}

fn weight(shape: &ParameterType) -> Option<String> {
    shape.number().map(|ty| format!("(opcount_edge.weight as {ty})")).or_else(|| empty(shape))
}

fn adjacency_matrix(row: &ParameterType) -> Option<String> {
    let ParameterType::List(holder, cell) = row else { return None };
    let present = if cell.scalar() == Some("bool") {
        "true".to_owned()
    } else {
        cell.wrap(&weight(cell.core())?)
    };
    let cell = format!("opcount_cell.map_or({}, |opcount_edge| {present})", empty(cell)?);
    let row = holder.hold(&each("opcount_cell", "opcount_row", &cell));
    Some(each("opcount_row", "opcount.adjacency_matrix()", &row))
}

impl Rules<'_> {
    pub(super) fn hold_graph(&mut self, vertex: ParameterType, knows_its_size: bool) {
        self.progress.has_graph = true;
        self.hold(MainArgument::Graph { vertex, knows_its_size });
    }

    /// The rule for a parameter that is a graph.
    pub(super) fn graph(&mut self, site: Site) -> Option<Value> {
        let Parameter { name, shape, .. } = site.own();
        match shape.core() {
            _ if self.subject != MainArgument::None => None,
            ParameterType::Map(..) => Some(GraphForm::Maps),
            ParameterType::List(holder, item) if *holder != Holder::Array => {
                self.form_of_list(name, item)
            }
            _ => None,
        }
        .map(Value::Graph)
    }

    /// The form of a graph that a list of such items may be.
    fn form_of_list(&mut self, name: &str, item: &ParameterType) -> Option<GraphForm> {
        use GraphForm::{Edges, Lists, Matrix};
        let (is_graph, is_edges) = (names::GRAPH.fit(name), names::EDGES.fit(name));
        let cell = if let ParameterType::List(_, cell) = item { Some(&**cell) } else { None };
        if let Some(ty) = cell.and_then(ParameterType::number) {
            // Rows of numbers may be many things, and a plain matrix is no graph.
            let is_vertex =
                cell?.integer().is_some() && (is_graph || is_edges || ty.starts_with('u'));
            let forms = match is_vertex {
                _ if is_edges && !is_graph => [Some(Edges), Some(Lists), None].as_slice(),
                true if is_graph && ty == "usize" => &[Some(Lists), Some(Matrix), None],
                true => &[None, Some(Lists)],
                false => &[None],
            };
            return forms[self.choose(Ambiguity::Rows, forms.len())];
        }
        let is_record = names::INTERVALS.fit(name) || names::RECORDS.fit(name);
        let is_edge = match item {
            ParameterType::Own(own) => names::EDGES.fit(&self.types.definition(own).name),
            ParameterType::Tuple(parts) => {
                parts.iter().filter(|it| it.scalar() == Some("usize")).count() > 1 && !is_record
            }
            _ => false,
        };
        match cell {
            Some(cell) if cell.is_optional() || cell.scalar() == Some("bool") => {
                (is_graph || is_edges).then_some(Matrix)
            }
            Some(ParameterType::Scalar(_) | ParameterType::Text) if !is_graph => None,
            Some(_) => Some(Lists),
            None if matches!(item, ParameterType::Map(..)) && is_graph => Some(Lists),
            None => (is_edge || is_edges).then_some(Edges),
        }
    }

    /// The code of a graph in this form and of this shape, which then is the subject.
    pub(super) fn graph_as(&mut self, form: GraphForm, shape: &ParameterType) -> Option<String> {
        let (holder, code, vertex) = match (form, shape) {
            (GraphForm::Maps, ParameterType::Map(key, row)) => {
                let (row, from) =
                    (self.neighbours(row, Some(key))?.0, vertex(key, "opcount_from")?);
                let rows = "opcount.adjacency().into_iter().enumerate()";
                (
                    &Holder::Collected,
                    each("(opcount_from, opcount_row)", rows, &format!("({from}, {row})")),
                    (**key).clone(),
                )
            }
            (GraphForm::Edges, ParameterType::List(holder, item)) => {
                let (edge, vertex) = self.edge(item, true, None)?;
                (holder, each("opcount_edge", "opcount.edges()", &edge), vertex)
            }
            (GraphForm::Lists, ParameterType::List(holder, row)) => {
                let (row, vertex) =
                    self.neighbours(row, None).filter(|it| it.1.integer().is_some())?;
                (holder, each("opcount_row", "opcount.adjacency()", &row), vertex)
            }
            (GraphForm::Matrix, ParameterType::List(holder, row)) => {
                (holder, adjacency_matrix(row)?, ParameterType::Scalar("usize".to_owned()))
            }
            _ => return None,
        };
        self.hold_graph(vertex, form != GraphForm::Edges);
        Some(holder.hold(&code))
    }

    /// The edges in `opcount_row`, and the type of their vertices, which may be `known`.
    fn neighbours(
        &mut self,
        row: &ParameterType,
        known: Option<&ParameterType>,
    ) -> Option<(String, ParameterType)> {
        let (holder, edge, vertex) = match row {
            ParameterType::List(holder, item) => {
                let (edge, vertex) = self.edge(item, false, known)?;
                (*holder, edge, vertex)
            }
            ParameterType::Map(key, cost) => {
                let edge = format!("({}, {})", vertex(key, "opcount_edge.to")?, weight(cost)?);
                (Holder::Collected, edge, (**key).clone())
            }
            _ => return None,
        };
        let row = holder.hold(&each("opcount_edge", "opcount_row", &edge));
        known.is_none_or(|known| *known == vertex).then_some((row, vertex))
    }

    /// An edge as one value, and the type of its vertices. It names its tail only if it `has_tail`.
    pub(super) fn edge(
        &mut self,
        shape: &ParameterType,
        has_tail: bool,
        known: Option<&ParameterType>,
    ) -> Option<(String, ParameterType)> {
        let found = std::cell::RefCell::new(shape.clone());
        let parts = |rules: &mut Self, parts: &[Parameter]| {
            let (codes, vertex) = rules.ends(parts, has_tail, known)?;
            found.replace(vertex);
            Some(codes)
        };
        let code = match shape {
            ParameterType::Own(own) => self.inside(own, |rules| rules.record(own, &parts))?,
            ParameterType::Tuple(all) => {
                let all = Vec::from_iter(all.iter().map(|part| Parameter::of_shape("", part)));
                format!("({},)", parts(self, &all)?.join(", "))
            }
            ParameterType::List(holder, item) if has_tail => {
                let count = if *holder == Holder::Array { 2 } else { 3 };
                let codes = parts(self, &vec![Parameter::of_shape("", item); count])?;
                holder.hold(&format!("[{}].to_vec()", codes.join(", ")))
            }
            _ => vertex(shape, "opcount_edge.to").filter(|_| !has_tail)?,
        };
        Some((code, found.into_inner()))
    }

    /// The parts of an edge. Names tell its ends from its weights, and otherwise types and order do.
    pub(super) fn ends(
        &mut self,
        parts: &[Parameter],
        has_tail: bool,
        known: Option<&ParameterType>,
    ) -> Option<(Vec<String>, ParameterType)> {
        let may_be_end = |one: &Parameter| {
            vertex(&one.shape, "").is_some() && known.is_none_or(|known| *known == one.shape)
        };
        let mut ends = Vec::from_iter((0..parts.len()).filter(|&at| may_be_end(&parts[at])));
        let named =
            |words: names::Words| ends.iter().copied().find(|&at| words.fit(&parts[at].name));
        let (tail, head) = match (named(names::TAIL), named(names::HEAD)) {
            (Some(tail), Some(head)) if tail != head => (Some(tail), head),
            (None, Some(head)) if !has_tail => (None, head),
            _ => {
                // `w` is a weight beside two other parts, and a vertex beside one.
                let count = 1 + usize::from(has_tail);
                let is_weight = |at: &usize| names::WEIGHT.fit(&parts[*at].name);
                if ends.iter().filter(|at| !is_weight(at)).count() >= count {
                    ends.retain(|at| !is_weight(at));
                }
                let mut runs = Vec::from_iter(
                    ends.windows(count)
                        .filter(|run| parts[run[0]].shape == parts[run[count - 1]].shape),
                );
                let is_index = |run: &&[usize]| parts[run[0]].shape.scalar() == Some("usize");
                if runs.iter().any(is_index) {
                    runs.retain(is_index);
                }
                let run = runs.get(self.choose(Ambiguity::Weight, runs.len().min(2)))?;
                (has_tail.then_some(run[0]), run[count - 1])
            }
        };
        let part = |(at, part): (usize, &Parameter)| {
            let code = match at {
                _ if Some(at) == tail => vertex(&part.shape, "opcount_edge.from"),
                _ if at == head => vertex(&part.shape, "opcount_edge.to"),
                _ => weight(&part.shape),
            };
            Some(passed(part, &code?, true))
        };
        Some((
            parts.iter().enumerate().map(part).collect::<Option<_>>()?,
            parts[head].shape.clone(),
        ))
    }
}
