//! Expressions with parts that may run never or many times.

use super::scopes::Binder;
use super::{Counts, Walker, syntax};
use quote::quote;
use syn::{Expr, ExprClosure, ExprIf, ExprMatch, ExprWhile, Pat, parse_quote};

impl Walker<'_> {
    /// Annotates the conditional parts in place, and gives the counts of the part that always runs.
    pub(super) fn control(&mut self, expr: &mut Expr) -> Counts {
        let outer = self.scopes.mark();
        let mut first = Counts::new();
        match expr {
            Expr::If(e) => first = self.conditional(e),
            Expr::Match(e) => first = self.arms(e),
            Expr::Try(e) => first = self.region(&mut e.expr),
            Expr::Macro(e) => first = self.macro_statement(&mut e.mac),
            Expr::Binary(e) => {
                first = self.region(&mut e.left);
                self.enclose(&mut e.right, Counts::new());
            }
            Expr::ForLoop(e) => {
                first = self.with_steering(true, |this| this.region(&mut e.expr));
                let mut due = self.bind(&e.pat, Binder::For);
                let runtime = self.runtime;
                let operators = syntax::operators_behind_subscripts(&e.body).into_iter();
                due.extend(operators.map(|name| quote!(#runtime::hold(#runtime::Operator::#name))));
                self.block(&mut e.body, due);
            }
            Expr::While(e) => {
                if let Some(rewritten) = self.while_loop(e) {
                    *expr = rewritten;
                }
            }
            Expr::Closure(e) => self.closure(e),
            Expr::Async(e) => {
                let captured = if e.capture.is_some() { self.scopes.captured } else { outer };
                let enclosing = std::mem::replace(&mut self.scopes.captured, captured);
                self.block(&mut e.block, Counts::new());
                self.scopes.captured = enclosing;
            }
            Expr::Loop(e) => self.block(&mut e.body, Counts::new()),
            Expr::Block(e) => self.block(&mut e.block, Counts::new()),
            Expr::Unsafe(e) => self.block(&mut e.block, Counts::new()),
            _ => {}
        }
        self.scopes.release(outer);
        first
    }

    fn conditional(&mut self, expr: &mut ExprIf) -> Counts {
        let (runtime, outer) = (self.runtime, self.scopes.mark());
        let (mut first, due) = self.condition(&mut expr.cond);
        first.push(quote!(#runtime::branch()));
        self.block(&mut expr.then_branch, due);
        self.scopes.release(outer);
        if let Some((_, otherwise)) = &mut expr.else_branch {
            self.enclose(otherwise, Counts::new());
        }
        first
    }

    /// Gives the counts before a condition, and those due once it holds. Its names stay in scope.
    fn condition(&mut self, expr: &mut Expr) -> (Counts, Counts) {
        let binds = syntax::binds(expr);
        match expr {
            Expr::Let(test) => {
                let first = self.with_steering(true, |this| this.region(&mut test.expr));
                (first, self.bind(&test.pat, Binder::Match))
            }
            Expr::Binary(chain) if binds => {
                let (first, mut between) = self.condition(&mut chain.left);
                let (next, due) = self.condition(&mut chain.right);
                between.extend(next);
                if !between.is_empty() {
                    let step = self.counting_true(&between);
                    let left = std::mem::replace(&mut *chain.left, Expr::PLACEHOLDER);
                    *chain.left = and(left, step);
                }
                (first, due)
            }
            _ => (self.with_steering(true, |this| this.region(expr)), Counts::new()),
        }
    }

    /// A link for a chain of `&&`, where a `let` forbids a block around the operand.
    fn counting_true(&self, counts: &Counts) -> Expr {
        let statement = self.runtime.statement(counts);
        let runtime = self.runtime;
        parse_quote!(#runtime::then(true, { #statement }))
    }

    /// A lone `while let` has no room for counts, so it becomes the `loop` that it stands for.
    fn while_loop(&mut self, expr: &mut ExprWhile) -> Option<Expr> {
        let (first, due) = self.condition(&mut expr.cond);
        self.block(&mut expr.body, due);
        if first.is_empty() {
            return None;
        }
        let statement = self.runtime.statement(&first);
        let ExprWhile { attrs, label, cond, body, .. } = expr;
        Some(parse_quote!(#(#attrs)* #label loop { #statement if #cond #body else { break } }))
    }

    fn arms(&mut self, expr: &mut ExprMatch) -> Counts {
        let runtime = self.runtime;
        let mut first = self.with_steering(true, |this| this.region(&mut expr.expr));
        first.push(quote!(#runtime::branch()));
        for arm in &mut expr.arms {
            let outer = self.scopes.mark();
            let mut due = self.bind(&arm.pat, Binder::Match);
            if let Pat::Guard(guarded) = &mut arm.pat {
                let (before, after) = self.condition(&mut guarded.guard);
                due.extend(before);
                if !due.is_empty() {
                    prepend(self.counting_true(&due), &mut guarded.guard);
                }
                due = after;
            }
            self.enclose(&mut arm.body, due);
            self.scopes.release(outer);
        }
        first
    }

    fn closure(&mut self, closure: &mut ExprClosure) {
        let enclosing = self.scopes.captured;
        if closure.capture.is_none() {
            self.scopes.captured = self.scopes.mark();
        }
        let patterns = closure.inputs.iter();
        let due = if std::mem::take(&mut self.lends_values) {
            patterns.for_each(|input| _ = self.scopes.bind(input, Binder::Parameter));
            Counts::new()
        } else {
            patterns.flat_map(|input| self.bind(input, Binder::ClosureParameter)).collect()
        };
        self.with_steering(false, |this| this.enclose(&mut closure.body, due));
        self.scopes.captured = enclosing;
    }
}

fn and(left: Expr, right: Expr) -> Expr {
    let (left, right) = (Box::new(left), Box::new(right));
    let op = syn::BinOp::And(Default::default());
    Expr::Binary(syn::ExprBinary { attrs: Vec::new(), left, op, right })
}

/// Puts `link` at the far left of a chain, since parentheses may not hold a `let`.
fn prepend(link: Expr, chain: &mut Expr) {
    match chain {
        Expr::Binary(both) if matches!(both.op, syn::BinOp::And(_)) => {
            prepend(link, &mut both.left)
        }
        _ => *chain = and(link, std::mem::replace(chain, Expr::PLACEHOLDER)),
    }
}
