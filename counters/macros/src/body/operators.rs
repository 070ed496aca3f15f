//! Unary and binary operators. The engine decides by their operands' types where each goes.

use super::calls::{Fate, is_operator, operations};
use super::expressions::{Passed, Typed, hide_expectation};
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
        if assigns {
            let value = self.operand(right, Passed::Moved);
            self.assigned(left, value.source.clone());
            let mut place = self.typed(left, Access::Update, Passed::Received, Fate::Kept);
            if place.source == Source::Constant {
                place.source = Source::Named;
            }
            self.operator(operation, &[place, value]);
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
        self.operator(operation, &operands);
        let [left, right] = operands;
        left.source.with(right.source)
    }

    pub(super) fn comparison(&mut self, left: &mut Expr, right: &mut Expr) {
        let operands = [left, right].map(|operand| self.operand(operand, Passed::Compared));
        if operands.iter().any(|operand| operand.source != Source::Constant) {
            self.operator("cmp", &operands);
        }
    }

    pub(super) fn unary(&mut self, unary: &mut ExprUnary) -> Source {
        if self.is_constant(&unary.expr) {
            return self.walk(&mut unary.expr, Access::Read);
        }
        let operand = self.operand(&mut unary.expr, Passed::Moved);
        hide_expectation(&mut unary.expr);
        let operation = if matches!(unary.op, UnOp::Neg(_)) { "neg" } else { "not" };
        self.operator(operation, std::slice::from_ref(&operand));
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

    fn operator(&mut self, operation: &'static str, operands: &[Typed]) {
        let charge = self.operator_charge(operation, operands);
        self.charge(charge);
        if let (Some(held), Some(tag)) =
            (&mut self.held, operands.iter().find_map(|o| o.tag.clone()))
            && syntax::is_among(operation, "add sub mul cmp")
            && !self.context.is_indexing
        {
            held.push((operation, tag));
        }
    }

    /// The engine's `Charge` for one operation.
    pub(super) fn operator_charge(&self, operation: &str, operands: &[Typed]) -> TokenStream {
        let (runtime, rules) = (self.runtime, self.rules_for(operation));
        let plain_rules = runtime.rules();
        let known = operands.iter().filter_map(|Typed { source, tag }| {
            let (tag, role) = (tag.as_ref()?, source.role(runtime));
            Some(quote!(#plain_rules.operand(#tag, #role)))
        });
        let operands = known.reduce(|all, next| quote!(#all.and(#next)));
        let operands = operands.unwrap_or_else(|| quote!(#runtime::Operand::NEUTRAL));
        let operation = format_ident!("{operation}");
        quote!(#rules.operator(#runtime::Slot::#operation, #operands))
    }

    /// The engine's `Rules` for an operation at this place.
    pub(super) fn rules_for(&self, operation: &str) -> TokenStream {
        let mut rules = self.runtime.rules();
        if self.context.is_indexing {
            rules.extend(quote!(.in_subscript()));
        }
        if let Some(method) = &self.method {
            let forwards = operations(method, None).is_some_and(|own| own.contains(&operation));
            if forwards || is_operator(method) {
                rules.extend(quote!(.in_method_of::<Self>(#forwards)));
            }
        }
        rules
    }
}
