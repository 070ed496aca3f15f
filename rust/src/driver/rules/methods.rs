//! The public methods that change a container, of which a family may call any sequence.

use super::filling::is_position;
use super::members::Member;
use super::values::{at, integer, passed};
use super::{Rules, names};
use crate::driver::parameter_type::{Borrow, Own, ParameterType};
use crate::driver::signature::Parameter;

/// More would slow each build, and thin out the search.
const MOST_METHODS: usize = 8;

impl Rules<'_> {
    /// The name of each method of a value of this shape, with its statement. The inserting ones come first.
    /// A graph has none, since its sizes would no longer be v and e.
    pub(super) fn methods(&self, shape: &ParameterType) -> Vec<(String, String)> {
        let Some(own) = shape.own().filter(|_| !self.progress.has_graph) else { return Vec::new() };
        let members = self.members(own);
        let inserts = |it: &Member| names::INSERTS.rank(&it.name);
        let changes = |it: &&Member| {
            let first = it.parameters.first().filter(|first| first.shape == *shape);
            it.is_public
                && first
                    .is_some_and(|first| first.borrow == Borrow::Unique || inserts(it).is_some())
        };
        let mut all = Vec::from_iter(members.iter().filter(changes));
        all.retain(|it| !self.options.is_amortised || it.name != self.function);
        all.sort_by_key(|it| (inserts(it).is_none(), inserts(it), it.parameters.len()));
        let method = |it: &&Member| Some((it.name.clone(), self.clone().call_of(own, it)?));
        all.iter().filter_map(method).take(MOST_METHODS).collect()
    }

    /// The first argument follows `opcount_rank`, and any others look random.
    fn call_of(&mut self, own: &Own, method: &Member) -> Option<String> {
        let keeps_borrows = self.types.definition(own).generics.lifetimes().next().is_some();
        let argument = |(number, one): (usize, &Parameter)| {
            let is_index =
                is_position(one) || one.shape.scalar() == Some("usize") && !self.is_key(&one.shape);
            let code = if is_index {
                integer(one.shape.integer()?, "opcount_rank")
            } else {
                self.value(&one.shape)?
            };
            self.hashes_keys &= is_index;
            let code = if number == 0 {
                code
            } else {
                at(&format!("opcount.field(opcount_rank, {number})"), &code)
            };
            Some(passed(one, &code, keeps_borrows))
        };
        let arguments =
            method.changes(own)?.iter().enumerate().map(argument).collect::<Option<Vec<_>>>()?;
        method.apply(own, &arguments)
    }

    /// Whether the code of a type reduces some number to a place in a table, as in `key % size` or `key & (size - 1)`.
    /// A set of bits does too, but it also divides by the same.
    pub(super) fn hashes(&self, own: &Own) -> bool {
        let mut code = String::from_iter(self.members(own).iter().flat_map(|it| it.code.chars()));
        code.retain(|letter| !letter.is_whitespace());
        let is_name = |letter: char| letter.is_alphanumeric() || "_.".contains(letter);
        let mut divisors =
            code.split('%').skip(1).filter_map(|rest| rest.split(|it| !is_name(it)).next());
        let is_masked = code
            .split("&(")
            .skip(1)
            .any(|rest| rest.split([';', ']']).next().is_some_and(|it| it.contains("-1)")));
        is_masked
            || code.contains("&self.mask")
            || divisors.any(|it| !it.is_empty() && !code.contains(&format!("/{it}")))
    }
}
