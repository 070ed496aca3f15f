//! Gathers counts, and writes the statements that make them.
//!
//! A *region* is code that runs straight through: a statement, an arm, a closure's body. All its
//! counts are made once, just before it, except those that follow a `?` or another way out.
//! Inside a loop a region only counts its passes, and a *batch* books them when the loop ends.

use super::Walker;
use crate::runtime::quiet;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Block, Expr, Ident, Stmt};

/// What must be declared before a region or a loop.
#[derive(Default)]
pub struct Declarations {
    tags: Vec<Ident>,
    variables: Vec<TokenStream>,
}

#[derive(Default)]
pub struct Region {
    declarations: Declarations,
    /// Ties each tag to a type, in code that never runs.
    links: Vec<TokenStream>,
    at_start: Cost,
    after_exits: Vec<(usize, Cost)>,
}

/// Statements that book their counts so many [`times`].
type Cost = Vec<TokenStream>;

/// The variable that says how often a cost is booked.
pub fn times() -> Ident {
    Ident::new("_opcount_times", Span::mixed_site())
}

/// A closure that books a cost any number of times.
fn deferred(cost: &Cost) -> TokenStream {
    let times = times();
    quote!(move |#times: ::core::primitive::u64| { #(#cost;)* })
}

/// Generated code as a statement.
pub fn statement(tokens: TokenStream) -> Stmt {
    Stmt::Expr(Expr::Verbatim(tokens), None)
}

/// Replaces `expr` by generated code that holds it. That code must need no parentheses.
pub fn wrap(expr: &mut Expr, around: impl FnOnce(&Expr) -> TokenStream) {
    // The compiler would call the author's parentheses unnecessary inside ours.
    let inner = if let Expr::Paren(inner) = &*expr { &*inner.expr } else { &*expr };
    *expr = Expr::Verbatim(around(inner));
}

/// Makes `expr` the last expression of a block that starts with `statements`.
pub fn prefix(expr: &mut Expr, statements: TokenStream) {
    if statements.is_empty() {
        return;
    }
    let value = match std::mem::replace(expr, Expr::PLACEHOLDER) {
        // The braces take over, and the compiler would call these unnecessary.
        Expr::Paren(inner) => *inner.expr,
        other => other,
    };
    let stmts = vec![statement(statements), Stmt::Expr(value, None)];
    let block = Block { brace_token: Default::default(), stmts };
    *expr = Expr::Block(syn::ExprBlock { attrs: Vec::new(), label: None, block });
}

/// A future may be polled in several measurements, and each must get its own share. And in a
/// loop of hundreds of lines, so many open types slow the compiler more than a batch can gain.
fn suits_batch(expr: &Expr) -> bool {
    const MOST_NAMES: usize = 500;
    let names = std::cell::Cell::new(0);
    let is_too_much = |name: &str| name == "await" || names.replace(names.get() + 1) > MOST_NAMES;
    !crate::syntax::any_name(expr.to_token_stream(), &is_too_much)
}

fn exit_name(exit: usize) -> Ident {
    format_ident!("_opcount_exit{exit}", span = Span::mixed_site())
}

impl Walker<'_> {
    pub(super) fn fresh_name(&mut self) -> Ident {
        self.names += 1;
        format_ident!("_opcount{}", self.names, span = Span::mixed_site())
    }

    /// Adds a statement to the cost. It may use tags and [`times`], and no other variable.
    pub(super) fn book(&mut self, booking: TokenStream) {
        let Region { at_start, after_exits, .. } = &mut self.region;
        after_exits.last_mut().map_or(at_start, |(_, cost)| cost).push(booking);
    }

    /// Adds a call of one of the engine's rules, which takes [`times`] after these arguments.
    pub(super) fn rule(&mut self, call: TokenStream, arguments: TokenStream) {
        let (runtime, times) = (self.runtime, times());
        self.book(quote!(#runtime::#call(#arguments #times)));
    }

    /// Adds one of the engine's `Charge`s or `Unseen`s.
    pub(super) fn charge(&mut self, charge: TokenStream) {
        self.rule(quote!(Cost::book), quote!(#charge,));
    }

    fn new_tag(&mut self) -> Ident {
        let tag = self.fresh_name();
        self.batch.as_mut().unwrap_or(&mut self.region.declarations).tags.push(tag.clone());
        tag
    }

    /// A tag for what `pointer` points to. The pointer is not evaluated.
    pub(super) fn tag_behind(&mut self, pointer: TokenStream) -> Ident {
        let tag = self.new_tag();
        self.region.links.push(quote!(#tag.is(#pointer)));
        tag
    }

    /// A tag for `place` as a method's receiver. Its type must be known already.
    pub(super) fn tag_receiver(&mut self, place: impl ToTokens) -> Ident {
        let tag = self.new_tag();
        self.region.links.push(quote!(#tag.equals((#place).__opcount_tag())));
        tag
    }

    /// A tag for a value, which passes through the engine.
    pub(super) fn tag_value(&mut self, value: &mut Expr) -> Ident {
        let tag = self.new_tag();
        let mut near = tag.clone();
        // A tag from outside the loop would make the value's borrows last for all its passes.
        if self.batch.is_some() {
            near = self.fresh_name();
            self.region.declarations.tags.push(near.clone());
            self.region.links.push(quote!(#tag.equals(#near)));
        }
        let runtime = self.runtime;
        wrap(value, |value| quote!(#runtime::tagged(#near, #value)));
        tag
    }

    /// A variable that the region's code assigns on its way.
    pub(super) fn temporary(&mut self) -> Ident {
        let name = self.fresh_name();
        self.region.declarations.variables.push(quote!(let mut #name;));
        name
    }

    /// Puts a variable in the place of `value`, and gives the assignment that must come first.
    pub(super) fn save(&mut self, value: &mut Expr) -> TokenStream {
        let name = self.temporary();
        let value = std::mem::replace(value, Expr::Verbatim(quote!(#name)));
        quote!(#name = #value)
    }

    /// Makes the counts from here on wait until `expr` has been passed.
    pub(super) fn exit(&mut self, expr: &mut Expr) {
        self.exits += 1;
        self.region.after_exits.push((self.exits, Cost::default()));
        if self.facts.exits_before_counts.contains(&self.exits) {
            let (runtime, booking) = (self.runtime, self.booking(&exit_name(self.exits)));
            wrap(expr, |expr| quote!(#runtime::then(#expr, #booking)));
        }
    }

    fn booking(&self, cost: &impl ToTokens) -> TokenStream {
        let runtime = self.runtime;
        runtime.if_on(match self.batch {
            Some(_) => quote!(#cost.pass()),
            None => quote!(#runtime::Cost::book(#cost, 1)),
        })
    }

    /// Ends the current region. Gives what it declares, and the expression that counts it.
    fn settle(&mut self) -> (Declarations, Option<TokenStream>) {
        let Region { mut declarations, links, at_start, after_exits } =
            std::mem::take(&mut self.region);
        let runtime = self.runtime;
        for (exit, cost) in after_exits {
            if !cost.is_empty() || self.facts.exits_before_counts.contains(&exit) {
                self.found.exits_before_counts.insert(exit);
                let name = exit_name(exit);
                match &mut self.batch {
                    Some(batch) => batch.passes(runtime, &name, &cost),
                    None => {
                        let cost = deferred(&cost);
                        declarations.variables.push(quote!(let #name = #cost;));
                    }
                }
            }
        }
        let name = self.fresh_name();
        let booking = match &mut self.batch {
            _ if at_start.is_empty() => None,
            Some(batch) => {
                batch.passes(runtime, &name, &at_start);
                Some(self.booking(&name))
            }
            None => {
                let times = times();
                Some(runtime.if_on(quote!(let #times = 1; #(#at_start;)*)))
            }
        };
        let links = (!links.is_empty()).then(|| quote!(if false { loop {} #(#links;)* }));
        let counting = (links.is_some() || booking.is_some()).then(|| quote!({ #links #booking }));
        (declarations, counting)
    }

    /// Ends the current region, and gives the statements that go before it.
    pub(super) fn close(&mut self, conditions: &TokenStream) -> TokenStream {
        let (mut declarations, counting) = self.settle();
        declarations.variables.extend(counting.map(|counting| quote!(let () = #counting;)));
        declarations.statements(self.runtime, conditions)
    }

    /// Walks a region of its own, and gives the statements that go before it.
    pub(super) fn region<R>(&mut self, walk: impl FnOnce(&mut Self) -> R) -> (TokenStream, R) {
        let outer = std::mem::take(&mut self.region);
        let result = walk(self);
        let statements = self.close(&TokenStream::new());
        self.region = outer;
        (statements, result)
    }

    /// Walks a region that no block may enclose, since it has a `let` whose names must get out.
    /// Gives an expression that counts it and is true.
    pub(super) fn link_of_chain<R>(
        &mut self,
        walk: impl FnOnce(&mut Self) -> R,
    ) -> (Option<Expr>, R) {
        let outer = std::mem::take(&mut self.region);
        let result = walk(self);
        let (declarations, counting) = self.settle();
        self.region = outer;
        self.region.declarations.tags.extend(declarations.tags);
        self.region.declarations.variables.extend(declarations.variables);
        let (runtime, quiet) = (self.runtime, quiet());
        let link = |counting| quote!(#runtime::then(true, { #quiet let () = #counting; }));
        (counting.map(link).map(Expr::Verbatim), result)
    }

    /// Walks a loop. The outermost one holds the passes of all the regions inside it.
    pub(super) fn batched(&mut self, expr: &mut Expr, walk: impl FnOnce(&mut Self, &mut Expr)) {
        if self.batch.is_some() || self.is_traced || !suits_batch(expr) {
            return walk(self, expr);
        }
        self.batch = Some(Declarations::default());
        walk(self, expr);
        let batch = self.batch.take().unwrap_or_default();
        prefix(expr, batch.statements(self.runtime, &TokenStream::new()));
    }

    /// Walks code that cannot use the variables of the loop around it.
    pub(super) fn unbatched<R>(&mut self, walk: impl FnOnce(&mut Self) -> R) -> R {
        let (batch, held) = (self.batch.take(), self.held.take());
        let result = walk(self);
        (self.batch, self.held) = (batch, held);
        result
    }
}

impl Declarations {
    fn passes(&mut self, runtime: &impl ToTokens, name: &Ident, cost: &Cost) {
        let cost = deferred(cost);
        self.variables.push(quote!(let mut #name = #runtime::Passes::new(#cost);));
    }

    fn statements(self, runtime: &impl ToTokens, conditions: &TokenStream) -> TokenStream {
        let (tags, quiet) = (&self.tags, quiet());
        let new = tags.iter().map(|_| quote!(#runtime::Tag::NEW));
        let tags = (!tags.is_empty()).then(|| quote!(#conditions let (#(#tags,)*) = (#(#new,)*);));
        let variables = self.variables.iter().map(|variable| quote!(#conditions #quiet #variable));
        quote!(#tags #(#variables)*)
    }
}
