//! The variables in scope.

use super::source::Source;
use syn::Ident;

#[derive(Clone, Default)]
pub struct Variable {
    /// Its number in the order of the walk.
    pub id: usize,
    pub source: Source,
    /// Whether its own value is free to use, as a loop variable's is.
    pub is_free: bool,
    pub is_parameter: bool,
    pub is_closure_parameter: bool,
    /// Whether a `&` pattern has taken it out of its row.
    pub is_copy: bool,
    /// Whether it was bound to a closure that stands in the source.
    pub is_closure: bool,
    /// Whether the source says that it is a reference, and if so whether a mutable one.
    pub reference: Option<bool>,
    /// Whether an adaptor such as `filter` added a reference to it.
    pub is_lent: bool,
    /// Whether a closure that borrows its surroundings stands between it and this use.
    pub is_borrowed_by_closure: bool,
    /// Whether any closure does.
    pub is_captured: bool,
}

#[derive(Default)]
pub struct Scopes {
    /// Innermost last. `None` is an item that hides a variable.
    names: Vec<(Ident, Option<Variable>)>,
    added: usize,
    closures: Closures,
}

/// Where the innermost closures start among the names.
#[derive(Clone, Copy, Default)]
pub struct Closures {
    borrowing: usize,
    any: usize,
}

impl Scopes {
    pub fn mark(&self) -> usize {
        self.names.len()
    }

    pub fn release(&mut self, mark: usize) {
        self.names.truncate(mark);
    }

    pub fn hide(&mut self, name: &Ident) {
        self.names.push((name.clone(), None));
    }

    /// Starts a closure or an `async` block, and gives what `leave_closure` needs.
    pub fn enter_closure(&mut self, moves: bool) -> Closures {
        let outer = self.closures;
        let borrowing = if moves { outer.borrowing } else { self.mark() };
        self.closures = Closures { borrowing, any: self.mark() };
        outer
    }

    pub fn leave_closure(&mut self, outer: Closures) {
        self.release(self.closures.any);
        self.closures = outer;
    }

    pub fn find(&self, name: &Ident) -> Option<Variable> {
        let index = self.names.iter().rposition(|(bound, _)| bound == name)?;
        Some(Variable {
            is_borrowed_by_closure: index < self.closures.borrowing,
            is_captured: index < self.closures.any,
            ..self.names[index].1.clone()?
        })
    }

    pub fn new_id(&mut self) -> usize {
        self.added += 1;
        self.added
    }

    pub fn add(&mut self, name: Ident, variable: Variable) {
        self.names.push((name, Some(variable)));
    }
}
