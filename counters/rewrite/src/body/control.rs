//! Expressions with parts that may run never or many times.

use super::operands::Fate;
use super::patterns::{Binder, Bindings, binds_names};
use super::region::{statement, wrap};
use super::scopes::Variable;
use super::{Access, Context, Source, Walker};
use crate::syntax;
use quote::{format_ident, quote};
use syn::{Arm, Expr, ExprClosure, ExprForLoop, ExprIf, ExprMatch, ExprWhile, Pat};

impl Walker<'_> {
    /// Annotates the conditional parts in place. The part that always runs joins the region.
    pub(super) fn control(&mut self, expr: &mut Expr) -> Source {
        let outer = self.scopes.mark();
        let mut source = Source::Named;
        match expr {
            Expr::If(e) => source = self.conditional(e),
            Expr::Match(e) => source = self.arms(e),
            Expr::Block(e) => source = self.block(&mut e.block, |_| {}),
            Expr::Unsafe(e) => source = self.block(&mut e.block, |_| {}),
            Expr::Try(e) => source = self.walk(&mut e.expr, Access::Take).unwrapped(),
            Expr::Macro(e) => self.macro_call(&mut e.mac),
            Expr::Binary(e) => {
                self.walk(&mut e.left, Access::Read);
                self.enclose(&mut e.right, |_| {});
            }
            Expr::ForLoop(_) => self.for_loop(expr),
            Expr::While(_) | Expr::Loop(_) => {
                self.held = None;
                self.batched(expr, |this, expr| match expr {
                    Expr::While(e) => *expr = this.while_loop(e),
                    Expr::Loop(e) => _ = this.block(&mut e.body, Self::pass),
                    _ => {}
                });
            }
            Expr::Closure(e) => _ = self.closure(e, &[], false),
            Expr::Async(e) => {
                let enclosing = self.scopes.enter_closure(e.capture.is_some());
                self.unbatched(|this| this.block(&mut e.block, |_| {}));
                self.scopes.leave_closure(enclosing);
            }
            _ => {}
        }
        self.scopes.release(outer);
        match source {
            Source::Constant => Source::Named,
            Source::Items { .. } => source.stored(false),
            source => source,
        }
    }

    fn pass(&mut self) {
        self.rule(quote!(pass), quote!());
    }

    fn conditional(&mut self, expr: &mut ExprIf) -> Source {
        let outer = self.scopes.mark();
        let bindings = self.condition(&mut expr.cond);
        self.rule(quote!(branch), quote!());
        let source = self.block(&mut expr.then_branch, |this| this.charge_bindings(&bindings));
        self.scopes.release(outer);
        match &mut expr.else_branch {
            Some((_, otherwise)) => source.or(self.enclose(otherwise, |_| {})),
            None => source,
        }
    }

    /// Walks a condition, whose names stay in scope. Gives those still to be counted if it holds.
    fn condition(&mut self, expr: &mut Expr) -> Bindings {
        let binds = syntax::binds(expr);
        match expr {
            Expr::Let(test) => {
                let (binder, source) = self.scrutinee(&mut test.expr, binds_names(&test.pat));
                self.bind(&test.pat, binder, source)
            }
            Expr::Binary(chain) if binds => {
                let first = self.condition(&mut chain.left);
                let (link, next) = self.link_of_chain(|this| {
                    this.charge_bindings(&first);
                    this.condition(&mut chain.right)
                });
                if let Some(link) = link {
                    *chain.left = and(std::mem::replace(&mut *chain.left, Expr::PLACEHOLDER), link);
                }
                next
            }
            _ => {
                self.steering(|this| this.walk(expr, Access::Read));
                Bindings::default()
            }
        }
    }

    /// Walks what a `match` or an `if let` looks at. A shared element is read once, here; through
    /// a mutable one, each use of a name is an access.
    pub(super) fn scrutinee(&mut self, expr: &mut Expr, binds_names: bool) -> (Binder, Source) {
        let binder = Binder::Match { is_place: syntax::is_place(expr) };
        let variable = syntax::as_name(expr).and_then(|name| self.scopes.find(name));
        let is_deferred = binds_names
            && match (syntax::without_parentheses(expr), variable) {
                (Expr::Reference(reference), _) => reference.mutability.is_some(),
                (_, Some(variable)) => variable.source != Source::ELEMENT,
                _ => false,
            };
        let access = if is_deferred { Access::Take } else { Access::Read };
        let is_borrow =
            binder == Binder::Match { is_place: true } || matches!(expr, Expr::Reference(_));
        let source = self.steering(|this| this.walk(expr, access));
        (binder, if source == Source::ELEMENT && is_borrow { Source::Value } else { source })
    }

    fn for_loop(&mut self, expr: &mut Expr) {
        let place = self.mark_at(expr);
        let Expr::ForLoop(ExprForLoop { expr: header, .. }) = expr else { return };
        let context = Context { steers: true, in_header: true, ..self.context };
        let (item, is_read) = self.within(context, |this| this.items(header, Fate::UsedUp));
        let loads = (!is_read).then(|| self.tag_value(header));
        loads.iter().for_each(|tag| self.charge(quote!(#tag.unseen_items("next"))));
        if let Some(place) = place {
            let runtime = self.runtime;
            wrap(header, |items| quote!(#runtime::tested(#place, #items)));
        }
        self.batched(expr, |this, expr| {
            let Expr::ForLoop(ExprForLoop { pat, body, .. }) = expr else { return };
            let bindings = this.bind(pat, Binder::For, item);
            this.held = this.batch.is_some().then(Vec::new);
            this.block(body, |this| {
                this.pass();
                this.charge_bindings(&bindings);
                loads.iter().for_each(|tag| this.charge(quote!(#tag.item())));
            });
            body.stmts.insert(0, this.holds());
        });
    }

    /// The statement that keeps the wrapper's counters in registers. An inner loop has taken the
    /// list of operators, so only an innermost one has any.
    fn holds(&mut self) -> syn::Stmt {
        let runtime = self.runtime;
        let holds = self.held.take().into_iter().flatten().map(|(operation, tag)| {
            let operation = format_ident!("{operation}");
            quote!(#runtime::hold(#runtime::Slot::#operation, #tag);)
        });
        statement(holds.collect())
    }

    /// A `while` has no room for the counts of its test, so it becomes the `loop` that it stands for.
    fn while_loop(&mut self, expr: &mut ExprWhile) -> Expr {
        self.held = self.batch.is_some().then(Vec::new);
        let mark = self.mark(expr, true);
        let (counting, bindings) = self.region(|this| this.condition(&mut expr.cond));
        let counting = quote!(#mark #counting);
        self.block(&mut expr.body, |this| {
            this.pass();
            this.charge_bindings(&bindings);
        });
        let holds = self.holds();
        if counting.is_empty() {
            return Expr::While(expr.clone());
        }
        let ExprWhile { attrs, label, cond, body, .. } = expr.clone();
        let test = ExprIf {
            attrs: Vec::new(),
            if_token: Default::default(),
            cond,
            then_branch: body,
            else_branch: Some((Default::default(), Box::new(syn::parse_quote!({ break })))),
        };
        let stmts = vec![holds, statement(counting), syn::Stmt::Expr(Expr::If(test), None)];
        let body = syn::Block { brace_token: Default::default(), stmts };
        Expr::Loop(syn::ExprLoop { attrs, label, loop_token: Default::default(), body })
    }

    fn arms(&mut self, expr: &mut ExprMatch) -> Source {
        let binds = expr.arms.iter().any(|arm| binds_names(&arm.pat));
        let (binder, source) = self.scrutinee(&mut expr.expr, binds);
        self.rule(quote!(branch), quote!());
        let arms =
            expr.arms.iter_mut().map(|arm| match syntax::conditions(&arm.attrs).is_empty() {
                true => self.arm(arm, binder, source.clone(), false),
                false => self.unbatched(|this| this.arm(arm, binder, source.clone(), true)),
            });
        arms.reduce(Source::or).unwrap_or_default()
    }

    fn arm(
        &mut self,
        arm: &mut Arm,
        binder: Binder,
        source: Source,
        is_conditional: bool,
    ) -> Source {
        let outer = self.scopes.mark();
        let mut bindings = self.bind(&arm.pat, binder, source);
        if let Pat::Guard(guarded) = &mut arm.pat {
            let before = std::mem::take(&mut bindings);
            if !syntax::binds(&guarded.guard) {
                self.guard(&mut guarded.guard, &before);
            } else if !is_conditional {
                let link;
                (link, bindings) = self.link_of_chain(|this| {
                    this.charge_bindings(&before);
                    this.condition(&mut guarded.guard)
                });
                link.into_iter().for_each(|link| prepend(link, &mut guarded.guard));
            }
        }
        let source = self.enclose(&mut arm.body, |this| this.charge_bindings(&bindings));
        self.scopes.release(outer);
        source
    }

    pub(super) fn guard(&mut self, guard: &mut Expr, bindings: &Bindings) {
        self.steering(|this| this.enclose(guard, |this| this.charge_bindings(bindings)));
    }

    /// Annotates a closure, and gives the source of its result. `parameters` says for each where
    /// it comes from and whether it is lent; any other is named, as a function's is.
    pub(super) fn closure(
        &mut self,
        closure: &mut ExprClosure,
        parameters: &[(Source, bool)],
        is_ours: bool,
    ) -> Source {
        let enclosing = self.scopes.enter_closure(closure.capture.is_some());
        let bindings =
            Vec::from_iter(closure.inputs.iter().enumerate().map(|(position, input)| {
                let (source, is_lent) =
                    parameters.get(position).cloned().unwrap_or((Source::Named, false));
                self.bind(input, Binder::Closure { is_lent, is_free: is_ours }, source)
            }));
        let context =
            Context { names_iterators: self.context.names_iterators, ..Context::default() };
        let enter = |this: &mut Self| {
            if !is_ours {
                this.pass();
            }
            bindings.iter().for_each(|bound| this.charge_bindings(bound));
        };
        let source = self
            .unbatched(|this| this.within(context, |this| this.enclose(&mut closure.body, enter)));
        self.scopes.leave_closure(enclosing);
        source.stored(false)
    }

    /// `let name = |..| ..`. If an adaptor calls it, its parameters are items; if not, its
    /// callers count what they lend to it.
    pub(super) fn named_closure(&mut self, closure: &mut ExprClosure, name: &Pat) -> Bindings {
        let id = self.scopes.new_id();
        let source =
            if self.facts.given_to_adaptors.contains(&id) { Source::Item } else { Source::Named };
        self.closure(closure, &vec![(source, false); closure.inputs.len()], false);
        if let Pat::Ident(name) = syntax::without_type(name) {
            let variable =
                Variable { id, source: Source::Named, is_closure: true, ..Variable::default() };
            self.scopes.add(name.ident.clone(), variable);
        }
        Bindings::default()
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
