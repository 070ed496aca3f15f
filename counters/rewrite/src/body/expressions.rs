//! Walks an expression in the order of evaluation.

use super::operands::{Fate, Passed, Typed, hide_expectation};
use super::{Access, Context, Source, Walker};
use crate::syntax;
use quote::quote;
use syn::{BinOp, Expr, ExprReference, Ident, Type};

impl Walker<'_> {
    /// Adds the counts of `expr` to the region. `access` applies if it is a place or a reference.
    pub(super) fn walk(&mut self, expr: &mut Expr, access: Access) -> Source {
        self.walk_to(expr, access, Fate::Kept)
    }

    /// Walks a statement's expression.
    pub(super) fn discarded(&mut self, expr: &mut Expr) {
        self.walk_to(expr, Access::Take, Fate::Discarded);
    }

    pub(super) fn walk_to(&mut self, expr: &mut Expr, access: Access, fate: Fate) -> Source {
        // On the left of `=`, a tuple, array or struct is a list of places.
        let inner = if access == Access::Write { Access::Write } else { Access::Take };
        match expr {
            Expr::Paren(e) => self.walk_to(&mut e.expr, access, fate),
            Expr::Group(e) => self.walk_to(&mut e.expr, access, fate),
            _ if syntax::is_place(expr) => {
                let reborrows = access == Access::Lend && self.is_closure_parameter(expr);
                self.place(expr, access, reborrows).source
            }
            Expr::Lit(_) | Expr::Const(_) => Source::Constant,
            Expr::Assign(e) => {
                let source = self.walk(&mut e.right, Access::Take);
                self.assigned(&e.left, source);
                self.walk(&mut e.left, Access::Write);
                Source::Named
            }
            Expr::Binary(e) if !matches!(e.op, BinOp::And(_) | BinOp::Or(_)) => self.binary(e),
            Expr::Unary(e) => self.unary(e),
            Expr::Reference(e) => self.reference(e, access).source,
            Expr::RawAddr(e) => match self.place(&mut e.expr, Access::Mention, false).is_in_row {
                true => Source::ELEMENT,
                false => Source::Named,
            },
            Expr::Call(_) => self.function_call(expr, inner),
            Expr::MethodCall(_) => self.method_call(expr, fate),
            Expr::Array(e) => list(self.each(&mut e.elems, inner), |_| Source::Named),
            Expr::Tuple(e) => list(self.each(&mut e.elems, inner), Source::Tuple),
            Expr::Struct(e) => {
                // A field's type is named where the struct is defined.
                self.within(Context { names_iterators: true, ..self.context }, |this| {
                    for field in &mut e.fields {
                        if syntax::conditions(&field.attrs).is_empty() {
                            this.walk(&mut field.expr, inner);
                        }
                    }
                    this.each(e.rest.as_deref_mut(), Access::Mention);
                });
                Source::Named
            }
            Expr::Range(e) => {
                let ends = e.start.as_deref_mut().into_iter().chain(e.end.as_deref_mut());
                let is_indexing = self.context.is_indexing || self.context.in_header;
                self.within(Context { is_indexing, ..self.context }, |this| {
                    this.each(ends, Access::Read)
                });
                Source::Named.iterator(true)
            }
            Expr::Repeat(e) => list(self.each([&mut *e.expr], Access::Take), |_| Source::Named),
            Expr::Cast(e) if matches!(*e.ty, Type::Ptr(_) | Type::Reference(_)) => {
                self.walk(&mut e.expr, Access::Take)
            }
            Expr::Cast(e) => match self.walk(&mut e.expr, Access::Read) {
                data if data.is_data() => Source::Value,
                source @ (Source::Constant | Source::Length | Source::Index) => source,
                _ => Source::Cast,
            },
            Expr::Await(e) => {
                self.walk(&mut e.base, Access::Take);
                Source::Unknown
            }
            Expr::Return(e) => {
                list(self.each(e.expr.as_deref_mut(), Access::Take), |_| Source::Constant)
            }
            Expr::Break(e) => {
                list(self.each(e.expr.as_deref_mut(), Access::Take), |_| Source::Constant)
            }
            _ => {
                let leaves = syntax::may_leave(expr);
                let source = self.control(expr);
                if leaves {
                    self.exit(expr);
                }
                source
            }
        }
    }

    pub(super) fn each<'e>(
        &mut self,
        exprs: impl IntoIterator<Item = &'e mut Expr>,
        access: Access,
    ) -> Vec<Source> {
        let walk = |expr: &mut Expr| match syntax::has_attributes(expr) {
            true => Source::Unknown,
            false => self.walk(expr, access),
        };
        exprs.into_iter().map(walk).collect()
    }

    /// `&place` is an access only where the reference is used at once.
    fn reference(&mut self, reference: &mut ExprReference, access: Access) -> Typed {
        let is_mutable = reference.mutability.is_some();
        if !syntax::is_place(&reference.expr) {
            let source = self.walk(&mut reference.expr, access);
            hide_expectation(&mut reference.expr);
            return Typed {
                source: if source == Source::Unknown { Source::Named } else { source },
                tag: None,
            };
        }
        let access = match access {
            Access::Take | Access::Mention => Access::Mention,
            Access::Lend | Access::Update if is_mutable => Access::Update,
            _ => Access::Read,
        };
        let is_reborrow = syntax::dereferenced(&reference.expr).is_some();
        let place = self.place(&mut reference.expr, access, false);
        let source = match place.source {
            Source::Constant => Source::Constant,
            _ if place.is_in_row => Source::Element { is_mutable },
            Source::Value if is_reborrow => Source::Unknown,
            Source::Unknown | Source::Length | Source::Index => Source::Named,
            source => source,
        };
        Typed { source, tag: place.tag }
    }

    /// Walks an operand, a receiver or an argument, and finds its type.
    pub(super) fn typed(
        &mut self,
        expr: &mut Expr,
        access: Access,
        passed: Passed,
        fate: Fate,
    ) -> Typed {
        let expr = syntax::without_parentheses_mut(expr);
        if syntax::is_place(expr) {
            return self.typed_place(expr, access, passed);
        }
        if let Expr::Reference(reference) = expr
            && syntax::is_place(&reference.expr)
        {
            let original = (*reference.expr).clone();
            let Typed { source, tag } = self.reference(reference, access);
            return Typed { source, tag: tag.or_else(|| self.tag_by_copy(&original)) };
        }
        let is_constant = self.is_constant(expr);
        // A macro may stand for a place, which must not be moved.
        let may_be_place = matches!(expr, Expr::Macro(call) if !super::macros::is_known(&call.mac));
        let may_be_reference =
            !matches!(expr, Expr::Binary(_) | Expr::Unary(_) | Expr::Cast(_) | Expr::Reference(_));
        let source = self.walk_to(expr, access, fate);
        // A list of constants may have been promoted, and borrowed for ever.
        let is_promoted = is_constant
            && !matches!(expr, Expr::Lit(_) | Expr::Unary(_) | Expr::Binary(_) | Expr::Cast(_));
        if may_be_place && passed != Passed::Moved
            || is_promoted
            || is_constant && passed == Passed::Compared
        {
            return Typed { source, tag: None };
        }
        let tag = self.tag_value(expr);
        if may_be_reference && source.may_lend() && access != Access::Take {
            let usage = self.usage(&source, access);
            self.rule(quote!(returned), quote!(#tag, #usage));
        }
        Typed { source, tag: Some(tag) }
    }

    fn typed_place(&mut self, expr: &mut Expr, access: Access, passed: Passed) -> Typed {
        let original = expr.clone();
        let reborrows = passed == Passed::Received
            || passed == Passed::Argument && self.is_closure_parameter(expr);
        let super::places::Place { source, tag, .. } = self.place(expr, access, reborrows);
        let tag = tag.or_else(|| match passed {
            Passed::Moved => Some(self.tag_value(expr)),
            Passed::Compared if source == Source::Constant => None,
            Passed::Received | Passed::Argument if is_value(&original) => {
                Some(self.tag_value(expr))
            }
            _ => self.tag_by_copy(&original),
        });
        Typed { source, tag }
    }

    /// The tag of a place that the walk did not need to know.
    fn tag_by_copy(&mut self, place: &Expr) -> Option<Ident> {
        (syntax::stands_alone(place) && !is_value(place)).then(|| self.tag_place(place))
    }

    fn is_closure_parameter(&self, expr: &Expr) -> bool {
        let variable = syntax::as_name(expr).and_then(|name| self.scopes.find(name));
        variable.is_some_and(|variable| variable.is_closure_parameter)
    }

    /// Notes the variables on the left of an assignment that get an element.
    pub(super) fn assigned(&mut self, left: &Expr, source: Source) {
        if let Expr::Tuple(places) = syntax::without_parentheses(left) {
            for (position, place) in places.elems.iter().enumerate() {
                self.assigned(place, source.clone().field(Some(position)));
            }
        } else if let Some(variable) = syntax::as_name(left).and_then(|name| self.scopes.find(name))
            && source.is_data()
            && !variable.is_closure
            && variable.reference.is_none()
        {
            self.found.assigned_from_elements.insert(variable.id);
        }
    }

    /// Whether it is made of literals and constants alone.
    pub(super) fn is_constant(&self, expr: &Expr) -> bool {
        let all = |mut parts: syn::punctuated::Iter<Expr>| parts.all(|part| self.is_constant(part));
        match syntax::without_parentheses(expr) {
            Expr::Lit(_) | Expr::Const(_) => true,
            path @ Expr::Path(_) => {
                let name = syntax::last_name(path).unwrap_or_default();
                let is_variable =
                    syntax::as_name(path).is_some_and(|name| self.scopes.find(name).is_some());
                syntax::is_capitalised(&name)
                    && !is_variable
                    && !self.outline.mutable_statics.contains(&name)
            }
            Expr::Unary(e) => self.is_constant(&e.expr),
            Expr::Binary(e) => {
                !super::operators::assigns(e.op)
                    && self.is_constant(&e.left)
                    && self.is_constant(&e.right)
            }
            Expr::Cast(e) => self.is_constant(&e.expr),
            Expr::Reference(e) => e.mutability.is_none() && self.is_constant(&e.expr),
            Expr::Field(e) => self.is_constant(&e.base),
            Expr::Index(e) => self.is_constant(&e.expr) && self.is_constant(&e.index),
            Expr::Array(e) => all(e.elems.iter()),
            Expr::Repeat(e) => self.is_constant(&e.expr),
            Expr::Tuple(e) => all(e.elems.iter()),
            Expr::Call(e) => syntax::last_name(&e.func).is_some_and(|name| {
                e.args.is_empty()
                    && syntax::is_among(&name, "size_of align_of min_value max_value")
                    && !matches!(&*e.func, Expr::Path(p) if p.path.segments.len() == 2
                        && syntax::is_capitalised(&p.path.segments[0].ident.to_string()))
            }),
            Expr::MethodCall(e) => {
                super::calls::is_numeric(e) && self.is_constant(&e.receiver) && all(e.args.iter())
            }
            _ => false,
        }
    }
}

/// A list of constants is a constant, and any other list is what `other` makes of it.
fn list(parts: Vec<Source>, other: impl FnOnce(Vec<Source>) -> Source) -> Source {
    if parts.iter().all(|part| *part == Source::Constant) { Source::Constant } else { other(parts) }
}

/// Whether a path names a variant or an associated constant. Its type may depend on where it
/// stands, and it cannot be a `static`.
fn is_value(expr: &Expr) -> bool {
    let Expr::Path(path) = syntax::without_parentheses(expr) else { return false };
    let names = Vec::from_iter(path.path.segments.iter().map(|segment| segment.ident.to_string()));
    match &names[..] {
        _ if path.qself.is_some() => true,
        [.., owner, _] if syntax::is_capitalised(owner) => true,
        [.., name] => syntax::is_capitalised(name) && name.contains(char::is_lowercase),
        [] => false,
    }
}
