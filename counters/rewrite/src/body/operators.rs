//! Unary and binary operators. The engine decides by their operands' types where each goes.

use super::calls::{is_operator, operations};
use super::operands::{Fate, Passed, Typed, hide_expectation};
use super::region::times;
use super::{Access, Source, Walker};
use crate::syntax;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{BinOp, Expr, ExprBinary, ExprUnary, UnOp};

/// The metric of an operator, and whether it assigns.
fn metric(op: BinOp) -> (&'static str, bool) {
    macro_rules! table {
        ($($Op:ident $Assign:ident $name:literal)*) => {
            match op {
                $(BinOp::$Op(_) => ($name, false), BinOp::$Assign(_) => ($name, true),)*
                _ => ("cmp", false),
            }
        };
    }
    table! {
        Add AddAssign "add" Sub SubAssign "sub" Mul MulAssign "mul" Div DivAssign "div"
        Rem RemAssign "rem" Shl ShlAssign "shl" Shr ShrAssign "shr"
        BitAnd BitAndAssign "bitand" BitOr BitOrAssign "bitor" BitXor BitXorAssign "bitxor"
    }
}

pub fn assigns(op: BinOp) -> bool {
    metric(op).1
}

impl Walker<'_> {
    pub(super) fn binary(&mut self, binary: &mut ExprBinary) -> Source {
        let (operation, assigns) = metric(binary.op);
        let (left, right) = (&mut *binary.left, &mut *binary.right);
        let kind = (operation == "mul").then(|| self.kind_of_product(left, right)).flatten();
        if assigns {
            let value = self.operand(right, Passed::Moved);
            self.assigned(left, value.source.clone());
            let mut place = self.typed(left, Access::Update, Passed::Received, Fate::Kept);
            if place.source == Source::Constant {
                place.source = Source::Named;
            }
            self.operator(operation, kind, &[place, value]);
            return Source::Named;
        }
        if self.is_constant(left) && self.is_constant(right) {
            self.each([left, right], Access::Read);
            return Source::Constant;
        }
        if operation == "cmp" {
            self.comparison(left, right);
            return Source::Named;
        }
        // The literal of `1 << k` alone tells the type of the result.
        let left = match operation {
            "shl" | "shr" => self.typed(left, Access::Read, Passed::Moved, Fate::Kept),
            _ => self.operand(left, Passed::Moved),
        };
        let operands = [left, self.operand(right, Passed::Moved)];
        self.operator(operation, kind, &operands);
        let [left, right] = operands;
        left.source.with(right.source)
    }

    pub(super) fn comparison(&mut self, left: &mut Expr, right: &mut Expr) {
        let operands = [left, right].map(|operand| self.operand(operand, Passed::Compared));
        if operands.iter().any(|operand| operand.source != Source::Constant) {
            self.operator("cmp", None, &operands);
        }
    }

    pub(super) fn unary(&mut self, unary: &mut ExprUnary) -> Source {
        if self.is_constant(&unary.expr) {
            return self.walk(&mut unary.expr, Access::Read);
        }
        let operand = self.operand(&mut unary.expr, Passed::Moved);
        hide_expectation(&mut unary.expr);
        let operation = if matches!(unary.op, UnOp::Neg(_)) { "neg" } else { "not" };
        self.operator(operation, None, std::slice::from_ref(&operand));
        operand.source.with(Source::Constant)
    }

    /// A literal takes the type of the other operand, so it needs no tag.
    fn operand(&mut self, expr: &mut Expr, passed: Passed) -> Typed {
        if self.is_constant(expr) && !syntax::is_place(expr) {
            self.walk(expr, Access::Read);
            return Typed { source: Source::Constant, tag: None };
        }
        self.typed(expr, Access::Read, passed, Fate::Kept)
    }

    fn operator(&mut self, operation: &'static str, kind: Option<&str>, operands: &[Typed]) {
        self.book(self.operation(operation, kind, operands));
        if let (Some(held), Some(tag)) =
            (&mut self.held, operands.iter().find_map(|o| o.tag.clone()))
            && syntax::is_among(operation, "add sub mul cmp")
            && !self.context.is_indexing
        {
            held.push((operation, tag));
        }
    }

    /// The statement that books one operation, and the `kind` of product that it may be. The engine
    /// takes two operands, so any further one lends its role to the second.
    pub(super) fn operation(
        &self,
        operation: &str,
        kind: Option<&str>,
        operands: &[Typed],
    ) -> TokenStream {
        let (runtime, data, times) = (self.runtime, self.runtime.data(), times());
        let mut known = operands.iter().filter(|operand| operand.tag.is_some()).cloned();
        let first = known.next();
        let second = known.reduce(|a, b| Typed { source: a.source.with(b.source), tag: a.tag });
        let [(first, first_role), (second, second_role)] =
            [first, second].map(|known| match known {
                Some(Typed { source, tag }) => (quote!(#tag), source.role(runtime)),
                None => (quote!(#runtime::SOME_ELEMENT), quote!(#runtime::Role::Absent)),
            });
        let place = self.place_of(operation);
        let book = |rule: TokenStream, metric: &str| {
            let metric = format_ident!("{metric}");
            quote! {
                #runtime::#rule(
                    (#runtime::Tag::<#data>::NEW, #first, #second),
                    #runtime::Slot::#metric, #first_role, #second_role, #place, #times,
                )
            }
        };
        let whole = book(quote!(operator), operation);
        match kind.filter(|_| operation == "mul").map(|kind| book(quote!(kind_of_product), kind)) {
            Some(part) => quote!({ #whole; #part }),
            None => whole,
        }
    }

    /// Two arguments for the engine: whether an operation here is in a subscript, and whether the
    /// function's caller has counted it.
    pub(super) fn place_of(&self, operation: &str) -> TokenStream {
        let (runtime, data, is_indexing) =
            (self.runtime, self.runtime.data(), self.context.is_indexing);
        let method = self.method.as_deref().unwrap_or_default();
        let forwards = operations(method, None).is_some_and(|own| own.contains(&operation));
        if forwards || is_operator(method) {
            let compares = syntax::is_among(method, "eq ne lt le gt ge cmp partial_cmp");
            quote!(#is_indexing, #runtime::is_counted_by_caller::<#data, Self>(#forwards, #compares))
        } else {
            quote!(#is_indexing, false)
        }
    }
}
