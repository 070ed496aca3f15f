//! The names that a pattern binds, and what matching it counts.

use super::scopes::Variable;
use super::{Access, Source, Walker};
use crate::syntax;
use quote::quote;
use syn::{Ident, Pat, PatIdent, Receiver, ReceiverKind, Type};

/// The construct that holds a pattern.
#[derive(Clone, Copy, PartialEq)]
pub enum Binder {
    Parameter,
    /// `is_lent` where an adaptor such as `filter` adds a reference, and `is_free` where the
    /// closure is our own.
    Closure {
        is_lent: bool,
        is_free: bool,
    },
    For,
    Match {
        is_place: bool,
    },
    /// `let x;`
    Declaration,
    Let {
        is_refutable: bool,
        is_reference: bool,
        is_place: bool,
    },
}

#[derive(Default)]
pub struct Bindings {
    pub names: Vec<Ident>,
    /// One name from each pattern that takes an element.
    elements: Vec<Ident>,
    are_written: bool,
}

/// What holds for one part of a pattern.
#[derive(Clone, Copy)]
struct Position {
    binder: Binder,
    is_lent: bool,
    /// Whether the value lies in memory, so that a slice pattern reads it.
    is_place: bool,
    is_copy: bool,
    reference: Option<bool>,
}

impl Walker<'_> {
    pub(super) fn bind_self(&mut self, receiver: &Receiver) -> Ident {
        let reference = match &receiver.kind {
            ReceiverKind::Reference(_, _, mutability) => Some(mutability.is_some()),
            _ => None,
        };
        let (id, source) = (self.scopes.new_id(), Source::Named);
        let variable =
            Variable { id, source, reference, is_parameter: true, ..Variable::default() };
        self.scopes.add(receiver.self_token.into(), variable);
        receiver.self_token.into()
    }

    /// Brings into scope the names of a pattern that matches a value from `source`.
    pub(super) fn bind(&mut self, pattern: &Pat, binder: Binder, source: Source) -> Bindings {
        let reference = match (pattern, binder) {
            (Pat::Type(typed), _) => match (&*typed.pat, &*typed.ty) {
                (Pat::Ident(_), Type::Reference(ty)) => Some(ty.mutability.is_some()),
                _ => None,
            },
            (Pat::Ident(_), Binder::Let { is_reference: true, .. }) => {
                Some(source == Source::Element { is_mutable: true })
            }
            _ => None,
        };
        let is_lent = matches!(binder, Binder::Closure { is_lent: true, .. });
        let is_place =
            matches!(binder, Binder::Let { is_place: true, .. } | Binder::Match { is_place: true });
        let are_written = matches!(binder, Binder::Let { .. }) && reference.is_none();
        let mut bindings = Bindings { are_written, ..Bindings::default() };
        let position = Position { binder, is_lent, is_place, is_copy: false, reference };
        self.pattern(pattern, position, source, &mut bindings);
        bindings
    }

    fn pattern(&mut self, pattern: &Pat, at: Position, source: Source, bindings: &mut Bindings) {
        match pattern {
            Pat::Ident(name) => {
                self.name(name, at, source.clone(), bindings);
                if let Some((_, inner)) = &name.subpat {
                    self.pattern(inner, at, source, bindings);
                }
            }
            Pat::Reference(inner) => {
                let reads = !at.is_lent && source.may_lend();
                let source = if reads { Source::ELEMENT } else { source };
                let at = Position { is_lent: false, is_place: true, is_copy: reads, ..at };
                self.taking(&inner.pat, at, source, reads, bindings);
            }
            Pat::Slice(slice) => {
                let source = if at.is_place { Source::ELEMENT } else { Source::Unknown };
                for inner in &slice.elems {
                    self.taking(inner, at, source.clone(), at.is_place, bindings);
                }
            }
            Pat::Tuple(tuple) => {
                let has_rest = tuple.elems.iter().any(|inner| matches!(inner, Pat::Rest(_)));
                for (position, inner) in tuple.elems.iter().enumerate() {
                    let part = source.clone().field((!has_rest).then_some(position));
                    self.pattern(inner, at, part, bindings);
                }
            }
            Pat::TupleStruct(variant) => {
                for inner in &variant.elems {
                    self.pattern(inner, at, source.clone().unwrapped(), bindings);
                }
            }
            Pat::Struct(record) => {
                for field in &record.fields {
                    if syntax::conditions(&field.attrs).is_empty() {
                        self.pattern(&field.pat, at, source.clone().field(None), bindings);
                    }
                }
            }
            // Each case binds the same names.
            Pat::Or(either) => {
                either
                    .cases
                    .first()
                    .into_iter()
                    .for_each(|p| self.pattern(p, at, source.clone(), bindings));
            }
            Pat::Paren(inner) => self.pattern(&inner.pat, at, source, bindings),
            Pat::Type(typed) => self.pattern(&typed.pat, at, source, bindings),
            Pat::Guard(guarded) => self.pattern(&guarded.pat, at, source, bindings),
            _ => {}
        }
    }

    /// A pattern that `reads` one element, unless a part of it does.
    fn taking(
        &mut self,
        pattern: &Pat,
        at: Position,
        source: Source,
        reads: bool,
        bindings: &mut Bindings,
    ) {
        let (names, elements) = (bindings.names.len(), bindings.elements.len());
        self.pattern(pattern, at, source, bindings);
        if reads && bindings.elements.len() == elements {
            bindings.elements.extend(bindings.names.get(names).cloned());
        }
    }

    fn name(&mut self, pattern: &PatIdent, at: Position, source: Source, bindings: &mut Bindings) {
        // `None` and `MAX` look like bindings; only their case says otherwise.
        let is_refutable =
            matches!(at.binder, Binder::Match { .. } | Binder::Let { is_refutable: true, .. });
        let is_bare =
            pattern.mutability.is_none() && pattern.by_ref.is_none() && pattern.subpat.is_none();
        if is_refutable && is_bare && syntax::is_capitalised(&pattern.ident.to_string()) {
            return;
        }
        let variable = Variable {
            id: self.scopes.new_id(),
            source: source.stored(pattern.mutability.is_some()),
            is_free: matches!(at.binder, Binder::For | Binder::Closure { is_free: true, .. }),
            is_parameter: at.binder == Binder::Parameter,
            is_closure_parameter: matches!(at.binder, Binder::Closure { .. }),
            reference: at.reference,
            is_lent: at.is_lent,
            is_copy: at.is_copy,
            ..Variable::default()
        };
        self.scopes.add(pattern.ident.clone(), variable);
        bindings.names.push(pattern.ident.clone());
    }

    /// Adds the counts that matching a pattern makes.
    pub(super) fn charge_bindings(&mut self, bindings: &Bindings) {
        let runtime = self.runtime;
        for name in &bindings.elements {
            let tag = self.tag_behind(quote!(&#name));
            self.charge(quote!(#runtime::pattern(#tag.kind())));
        }
        for name in bindings.names.iter().filter(|_| bindings.are_written) {
            let tag = self.tag_behind(quote!(&#name));
            let written = self.usage(&Source::Named, Access::Write);
            self.rule(quote!(whole), quote!((#tag, #tag), false, false, #written));
        }
    }
}

/// Whether the pattern binds any name.
pub fn binds_names(pattern: &Pat) -> bool {
    struct BindingVisitor(bool);
    impl syn::visit::Visit<'_> for BindingVisitor {
        fn visit_pat_ident(&mut self, name: &PatIdent) {
            self.0 |= !syntax::is_capitalised(&name.ident.to_string());
        }

        fn visit_expr(&mut self, _: &syn::Expr) {}
    }
    let mut visitor = BindingVisitor(false);
    syn::visit::Visit::visit_pat(&mut visitor, pattern);
    visitor.0
}
