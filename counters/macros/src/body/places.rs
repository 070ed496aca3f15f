//! Variables, fields, dereferences and subscripts.

use super::scopes::{Binder, Origin, Variable};
use super::{Access, Region, Walker, syntax};
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Expr, ExprIndex, Ident, parse_quote};

impl Walker<'_> {
    pub(super) fn place<'e>(
        &mut self,
        expr: &'e mut Expr,
        access: Access,
        region: &mut Region<'e>,
    ) {
        if let Some(name) = syntax::root(expr) {
            if let Some(variable) = self.scopes.find(name).filter(|_| access != Access::Mention) {
                region.push(self.rooted(expr, name, variable, access, false));
            }
            return;
        }
        match expr {
            Expr::Index(index) => {
                let count = (access != Access::Mention).then(|| self.subscript(index, access));
                self.expression(&mut index.expr, Access::Mention, region);
                self.with_steering(true, |this| {
                    this.expression(&mut index.index, Access::Read, region);
                });
                region.extend(count.flatten().into_iter().collect());
            }
            Expr::Field(field) => self.expression(&mut field.base, access, region),
            Expr::Unary(unary) => self.pointer(&mut unary.expr, access, region),
            _ => {}
        }
    }

    /// The operand of `*`. What a call returns passes through the engine, which sees its type.
    fn pointer<'e>(&mut self, expr: &'e mut Expr, access: Access, region: &mut Region<'e>) {
        let is_call = matches!(expr, Expr::Call(_) | Expr::MethodCall(_) | Expr::Try(_));
        if access == Access::Mention || !is_call {
            let access = if syntax::is_place(expr) { access } else { Access::Read };
            return self.expression(expr, access, region);
        }
        let leaves = syntax::may_leave(expr);
        region.extend(self.region(expr));
        let (runtime, access, is_on) = (self.runtime, self.access(access), self.runtime.is_on());
        *expr = parse_quote!(#runtime::dereferenced(#expr, #access, #is_on));
        if leaves {
            region.after_exits.push((expr, Vec::new()));
        }
    }

    /// A method's receiver, which the call may dereference.
    pub(super) fn receiver<'e>(
        &mut self,
        expr: &'e mut Expr,
        access: Access,
        region: &mut Region<'e>,
    ) {
        match syntax::root(expr).and_then(|name| Some((name, self.scopes.find(name)?))) {
            Some((name, variable)) => region.push(self.rooted(expr, name, variable, access, true)),
            None => self.expression(expr, access, region),
        }
    }

    /// The count of `x`, `x.field` or `*x`.
    ///
    /// A closure captures `*x` alone where that is all it uses, and can then outlive `x`. So a
    /// captured reference must not be probed as `&x`.
    fn rooted(
        &self,
        place: &Expr,
        name: &Ident,
        variable: Variable,
        access: Access,
        is_receiver: bool,
    ) -> TokenStream {
        let (runtime, steering, access) = (self.runtime, self.steering, self.access(access));
        let origin = match variable.origin() {
            Origin::Named => quote!(#runtime::Origin::Named),
            Origin::Local => quote!(#runtime::Origin::Local),
            Origin::Loop => quote!(#runtime::Origin::Loop),
        };
        let mut pointer = place;
        while let Some(inner) = syntax::dereferenced(pointer) {
            pointer = inner;
        }
        let may_outlive = variable.is_captured && variable.binder != Binder::For;

        if syntax::as_name(pointer).is_none() {
            let kind = runtime.kind_of_part(place);
            return if variable.binder == Binder::For {
                quote!(#runtime::field_of_item(#kind, #access))
            } else {
                quote!(#runtime::variable(#kind, #runtime::Origin::Named, #access, #steering))
            };
        }
        if syntax::as_name(place).is_none() {
            let (kind, of_pointer) = (runtime.kind_of(place), runtime.kind_of(name));
            let is_borrowed =
                if may_outlive { quote!(true) } else { quote!(#runtime::is_borrowed(#of_pointer)) };
            let is_item = matches!(variable.binder, Binder::For | Binder::ClosureParameter);
            return quote! {
                #runtime::pointee(#is_borrowed, #kind, #origin, #access, #steering, #is_item)
            };
        }
        let kind = if may_outlive && variable.is_reference {
            let referent = runtime.kind_of(quote!(*#name));
            quote!(#referent.borrowed(false))
        } else if may_outlive && (is_receiver || variable.binder == Binder::ClosureParameter) {
            runtime.kind_of_receiver(name)
        } else {
            runtime.kind_of(name)
        };
        quote!(#runtime::variable(#kind, #origin, #access, #steering))
    }

    /// The count of `a[i]` or `a[i][j]`, which a wrapped container at any level may make itself.
    fn subscript(&self, index: &ExprIndex, access: Access) -> Option<TokenStream> {
        let (runtime, access) = (self.runtime, self.access(access));
        if matches!(syntax::without_parentheses(&index.index), Expr::Range(_)) {
            return None;
        }
        if !syntax::stands_alone(&index.expr) {
            return Some(quote!(#runtime::element(#runtime::Kind::ELEMENT, #access, false)));
        }
        let levels =
            std::iter::successors(Some(index), |level| {
                match syntax::without_parentheses(&level.expr) {
                    Expr::Index(outer) => Some(outer),
                    _ => None,
                }
            });
        let counted = levels.map(|level| {
            let (container, output) =
                (self.kind_of_container(&level.expr), self.kind_of_element(level));
            quote!(#container.counts_index(#output))
        });
        let kind = self.kind_of_element(index);
        Some(quote!(#runtime::element(#kind, #access, #(#counted)|*)))
    }

    /// Whether the place lies within a variable, and not within a constant or a temporary.
    fn is_part(&self, place: &Expr) -> bool {
        match syntax::without_parentheses(place) {
            Expr::Field(field) => self.is_part(&field.base),
            Expr::Index(index) => self.is_part(&index.expr),
            other => syntax::root(other).is_some_and(|name| self.scopes.find(name).is_some()),
        }
    }

    fn kind_of_element(&self, element: &ExprIndex) -> TokenStream {
        if self.is_part(&element.expr) {
            self.runtime.kind_of_part(element)
        } else {
            self.runtime.kind_of(element)
        }
    }

    pub(super) fn kind_of_container(&self, container: &Expr) -> TokenStream {
        let variable = syntax::as_name(container).and_then(|name| self.scopes.find(name));
        if variable.is_some_and(|variable| variable.is_reference) {
            self.runtime.kind_of(quote!(*#container))
        } else if variable.is_none() && self.is_part(container) {
            self.runtime.kind_of_part(container)
        } else {
            self.runtime.kind_of_receiver(container)
        }
    }
}
