//! The variables in scope, and what binding them counts.

use super::{Access, Counts, Walker, syntax};
use quote::quote;
use syn::visit::{self, Visit};
use syn::{Expr, Ident, Pat, PatIdent, PatReference, Receiver, ReceiverKind, Type};

/// Mirrors the engine's `Origin`.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Named,
    Local,
    Loop,
}

/// The construct that holds a pattern.
#[derive(Clone, Copy, PartialEq)]
pub enum Binder {
    Parameter,
    ClosureParameter,
    For,
    Match,
    /// `let x;`
    Declaration,
    /// `borrows` is the origin of the place in `let r = &place`.
    Let {
        is_refutable: bool,
        borrows: Option<Origin>,
    },
}

#[derive(Clone, Copy)]
pub struct Variable {
    pub binder: Binder,
    /// Whether the source says that it is a reference.
    pub is_reference: bool,
    /// Whether a closure that borrows its surroundings stands between it and this use.
    pub is_captured: bool,
}

impl Variable {
    pub fn origin(self) -> Origin {
        match self.binder {
            Binder::Parameter => Origin::Named,
            Binder::For => Origin::Loop,
            Binder::Let { borrows: Some(origin), .. } => origin,
            _ => Origin::Local,
        }
    }
}

#[derive(Default)]
pub struct Scopes {
    /// Innermost last. `None` is an item that hides a variable.
    names: Vec<(Ident, Option<Variable>)>,
    /// The names before this one are outside the innermost borrowing closure.
    pub captured: usize,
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

    pub fn find(&self, name: &Ident) -> Option<Variable> {
        let index = self.names.iter().rposition(|(bound, _)| bound == name)?;
        Some(Variable { is_captured: index < self.captured, ..self.names[index].1? })
    }

    fn add(&mut self, name: Ident, binder: Binder, is_reference: bool) {
        self.names.push((name, Some(Variable { binder, is_reference, is_captured: false })));
    }

    pub fn bind_self(&mut self, receiver: &Receiver) {
        let is_reference = matches!(receiver.kind, ReceiverKind::Reference(..));
        self.add(receiver.self_token.into(), Binder::Parameter, is_reference);
    }

    pub fn bind(&mut self, pattern: &Pat, binder: Binder) -> Bindings {
        let is_refutable = matches!(binder, Binder::Match | Binder::Let { is_refutable: true, .. });
        let mut bindings = Bindings { is_refutable, names: Vec::new(), elements: Vec::new() };
        bindings.visit_pat(pattern);
        let is_reference = matches!(binder, Binder::Let { borrows: Some(_), .. })
            || matches!(pattern, Pat::Type(typed)
                if matches!((&*typed.pat, &*typed.ty), (Pat::Ident(_), Type::Reference(_))));
        for name in &bindings.names {
            self.add(name.clone(), binder, is_reference);
        }
        bindings
    }
}

pub struct Bindings {
    is_refutable: bool,
    names: Vec<Ident>,
    /// One name from each `&` pattern.
    elements: Vec<Ident>,
}

impl Visit<'_> for Bindings {
    fn visit_pat_ident(&mut self, pattern: &PatIdent) {
        // `None` and `MAX` look like bindings; only their case says otherwise.
        let is_constant = self.is_refutable
            && pattern.ident.to_string().starts_with(char::is_uppercase)
            && (pattern.mutability.is_none()
                && pattern.by_ref.is_none()
                && pattern.subpat.is_none());
        if !is_constant && !self.names.contains(&pattern.ident) {
            self.names.push(pattern.ident.clone());
        }
        visit::visit_pat_ident(self, pattern);
    }

    fn visit_pat_reference(&mut self, pattern: &PatReference) {
        let (names, elements) = (self.names.len(), self.elements.len());
        self.visit_pat(&pattern.pat);
        if self.elements.len() == elements {
            self.elements.extend(self.names.get(names).cloned());
        }
    }

    fn visit_field_pat(&mut self, field: &syn::FieldPat) {
        if syntax::cfg_attributes(field).is_empty() {
            visit::visit_field_pat(self, field);
        }
    }

    fn visit_expr(&mut self, _: &Expr) {}

    fn visit_type(&mut self, _: &Type) {}
}

impl Walker<'_> {
    /// Brings a pattern's names into scope, and gives the counts that matching it makes.
    pub(super) fn bind(&mut self, pattern: &Pat, binder: Binder) -> Counts {
        let bindings = self.scopes.bind(pattern, binder);
        let (runtime, steering) = (self.runtime, self.steering);
        let (read, write) = (self.access(Access::Read), self.access(Access::Write));
        let mut counts = Counts::new();
        for name in &bindings.elements {
            let kind = runtime.kind_of(name);
            counts.push(quote!(#runtime::element(#kind, #read, false)));
        }
        if matches!(binder, Binder::Let { borrows: None, .. }) {
            for name in &bindings.names {
                let kind = runtime.kind_of(name);
                let origin = quote!(#runtime::Origin::Local);
                counts.push(quote!(#runtime::variable(#kind, #origin, #write, #steering)));
            }
        }
        counts
    }

    /// The origin of `r` in `let r = &place`: it names a number only if `place` does.
    pub(super) fn origin_of_borrow(&self, place: &Expr) -> Origin {
        match syntax::root(place).and_then(|name| self.scopes.find(name)) {
            Some(variable) if syntax::dereferenced(place).is_some() => variable.origin(),
            Some(_) => Origin::Named,
            None => Origin::Local,
        }
    }
}
