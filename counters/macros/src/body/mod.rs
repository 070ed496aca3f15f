//! Adds the counting to one function's body.
//!
//! A *region* is code that runs straight through: a statement, an arm, a closure's body. The
//! counts of all its places are gathered and made once, just before it.

mod control;
mod expressions;
mod macros;
mod places;
mod scopes;

use crate::items::Annotator;
use crate::runtime::Runtime;
use crate::syntax;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use scopes::{Binder, Scopes};
use syn::{Block, Expr, FnArg, Local, Pat, Signature, Stmt, parse_quote};

/// Calls into the engine that a region owes, in the order of evaluation.
type Counts = Vec<TokenStream>;

#[derive(Clone, Copy, PartialEq)]
enum Access {
    Read,
    Write,
    Update,
    /// The place is only named, as a row or in `let r = &a[i]`.
    Mention,
}

struct Walker<'a> {
    items: &'a Annotator<'a>,
    runtime: &'a Runtime,
    scopes: Scopes,
    /// Inside a subscript, loop header or condition, where primitive integers are free.
    steering: bool,
    /// Whether the function may name the type of a `copied` or `cloned` iterator.
    names_iterators: bool,
    /// Whether the next closure is lent values that are no elements, as by `(0..n).filter`.
    lends_values: bool,
}

pub fn annotate(items: &Annotator, runtime: &Runtime, signature: &Signature, block: &mut Block) {
    let names = ["Copied", "Cloned", "IntoIter"];
    let names_iterators = syntax::mentions(quote!(#signature #block), &names);
    let mut walker = Walker {
        items,
        runtime,
        scopes: Scopes::default(),
        steering: false,
        names_iterators,
        lends_values: false,
    };
    for input in &signature.inputs {
        match input {
            FnArg::Receiver(receiver) => walker.scopes.bind_self(receiver),
            FnArg::Typed(typed) => {
                walker.scopes.bind(&Pat::Type(typed.clone()), Binder::Parameter);
            }
        }
    }
    let copies = syntax::mentions(block.to_token_stream(), &["copied", "cloned"]);
    walker.block(block, Counts::new());
    if copies {
        block
            .stmts
            .insert(0, parse_quote!(#[allow(unused_imports)] use #runtime::TakenOther as _;));
    }
}

impl Walker<'_> {
    /// Annotates a block, which first makes the counts that are `due` on entering it.
    fn block(&mut self, block: &mut Block, due: Counts) {
        let outer = self.scopes.mark();
        let mut statements = Vec::from_iter(self.statement(&due, &TokenStream::new()));
        for statement in &block.stmts {
            if let Stmt::Item(syn::Item::Fn(function)) = statement {
                self.scopes.hide(&function.sig.ident);
            }
        }
        for mut statement in std::mem::take(&mut block.stmts) {
            let conditions = syntax::cfg_attributes(&statement);
            let (before, after) = match &mut statement {
                Stmt::Local(local) => self.local(local),
                Stmt::Expr(expr, _) => (self.region(expr), Counts::new()),
                Stmt::Macro(call) => (self.macro_statement(&mut call.mac), Counts::new()),
                Stmt::Item(item) => {
                    self.items.nested(item);
                    Default::default()
                }
            };
            statements.extend(self.statement(&before, &conditions));
            statements.push(statement);
            statements.extend(self.statement(&after, &conditions));
        }
        block.stmts = statements;
        self.scopes.release(outer);
    }

    fn statement(&self, counts: &Counts, conditions: &TokenStream) -> Option<Stmt> {
        let statement = (!counts.is_empty()).then(|| self.runtime.statement(counts))?;
        Some(if conditions.is_empty() { statement } else { parse_quote!(#conditions #statement) })
    }

    /// The counts before a `let`, and those after it.
    fn local(&mut self, local: &mut Local) -> (Counts, Counts) {
        let mut before = Counts::new();
        let mut binder = Binder::Declaration;
        if let Some(init) = &mut local.init {
            binder = Binder::Let { is_refutable: init.diverge.is_some(), borrows: None };
            match (&mut *init.expr, syntax::without_type(&local.pat)) {
                (expr, Pat::Wild(_)) if syntax::is_place(expr) => {}
                // The access comes when the reference is used.
                (Expr::Reference(borrow), Pat::Ident(_)) if syntax::is_place(&borrow.expr) => {
                    let borrows = Some(self.origin_of_borrow(&borrow.expr));
                    binder = Binder::Let { is_refutable: false, borrows };
                    before = self.gather(|this, region| {
                        this.expression(&mut borrow.expr, Access::Mention, region);
                    });
                }
                (expr, _) => before = self.region(expr),
            }
            if let Some((_, otherwise)) = &mut init.diverge {
                self.region(otherwise);
            }
        }
        (before, self.bind(&local.pat, binder))
    }

    /// Annotates an expression, and gives the counts to make before it.
    fn region(&mut self, expr: &mut Expr) -> Counts {
        self.gather(|this, region| this.expression(expr, Access::Read, region))
    }

    fn gather<'e>(&mut self, walk: impl FnOnce(&mut Self, &mut Region<'e>)) -> Counts {
        let mut region = Region::default();
        walk(self, &mut region);
        for (exit, counts) in region.after_exits {
            if !counts.is_empty() {
                let (runtime, statement) = (self.runtime, self.runtime.statement(&counts));
                *exit = parse_quote!(#runtime::then(#exit, { #statement }));
            }
        }
        region.at_start
    }

    /// Makes `expr` a block that holds its own counts. Only for an expression whose temporaries
    /// end with it anyway: an arm, a condition, a closure's body.
    fn enclose(&mut self, expr: &mut Expr, mut due: Counts) {
        if let Expr::Block(block) = expr {
            return self.block(&mut block.block, due);
        }
        due.extend(self.region(expr));
        if !due.is_empty() {
            let statement = self.runtime.statement(&due);
            let value = match std::mem::replace(expr, Expr::PLACEHOLDER) {
                // The braces take over, and the compiler would call these unnecessary.
                Expr::Paren(inner) => *inner.expr,
                other => other,
            };
            let stmts = vec![statement, Stmt::Expr(value, None)];
            let block = Block { brace_token: Default::default(), stmts };
            *expr = Expr::Block(syn::ExprBlock { attrs: Vec::new(), label: None, block });
        }
    }

    fn with_steering<R>(&mut self, steering: bool, walk: impl FnOnce(&mut Self) -> R) -> R {
        let outer = std::mem::replace(&mut self.steering, steering);
        let result = walk(self);
        self.steering = outer;
        result
    }

    fn access(&self, access: Access) -> TokenStream {
        let name = match access {
            Access::Read | Access::Mention => quote!(Read),
            Access::Write => quote!(Write),
            Access::Update => quote!(Update),
        };
        let runtime = self.runtime.to_token_stream();
        quote!(#runtime::Access::#name)
    }
}

/// The counts of a region. Those that follow a `?` or another way out wait until it is passed.
#[derive(Default)]
struct Region<'e> {
    at_start: Counts,
    after_exits: Vec<(&'e mut Expr, Counts)>,
}

impl Region<'_> {
    fn push(&mut self, count: TokenStream) {
        self.after_exits.last_mut().map_or(&mut self.at_start, |(_, counts)| counts).push(count);
    }

    fn extend(&mut self, counts: Counts) {
        counts.into_iter().for_each(|count| self.push(count));
    }
}
