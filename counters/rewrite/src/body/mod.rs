//! Adds the counting to one function's body.

mod calls;
mod control;
mod expressions;
mod lines;
mod macros;
mod operands;
mod operators;
mod patterns;
mod places;
mod products;
mod region;
mod scopes;
mod source;
mod swaps;

use crate::outline::Outline;
use crate::runtime::{Lines, Runtime};
use crate::syntax;
use patterns::Binder;
use proc_macro2::Span;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use region::{Declarations, Region, prefix, statement};
use scopes::Scopes;
use source::Source;
use std::collections::BTreeSet;
use syn::{Block, Expr, FnArg, Ident, Local, Pat, Signature, Stmt};

/// Mirrors the engine's `Access`.
#[derive(Clone, Copy, PartialEq)]
enum Access {
    Take,
    Read,
    Lend,
    Write,
    Update,
    /// The place is only named, as a row or in `let r = &a[i]`.
    Mention,
}

/// What a later part of the body says of an earlier one. Variables and exits go by their number
/// in the order of the walk.
#[derive(Clone, Default, PartialEq)]
struct Facts {
    in_subscripts: BTreeSet<usize>,
    /// The same for fields, by their text.
    fields_in_subscripts: BTreeSet<String>,
    assigned_from_elements: BTreeSet<usize>,
    /// Variables that hold a closure which an iterator's adaptor calls.
    given_to_adaptors: BTreeSet<usize>,
    exits_before_counts: BTreeSet<usize>,
}

/// Where in the body an expression stands.
#[derive(Clone, Copy, Default)]
struct Context {
    /// In a subscript, loop header or condition, where reading a primitive integer is free.
    steers: bool,
    /// In a subscript, whose variables are indices.
    in_subscript: bool,
    in_header: bool,
    /// In a subscript or the range of a `for`, where integers go to `index_ops`.
    is_indexing: bool,
    /// Whether the type of a `copied` or `cloned` iterator may be named.
    names_iterators: bool,
}

struct Walker<'a> {
    runtime: &'a Runtime,
    outline: &'a Outline,
    /// The function's name, if it is a method.
    method: Option<String>,
    facts: &'a Facts,
    found: Facts,
    scopes: Scopes,
    context: Context,
    region: Region,
    batch: Option<Declarations>,
    /// The operators of the innermost loop so far, with the tag of an operand.
    held: Option<Vec<(&'static str, Ident)>>,
    names: usize,
    exits: usize,
    /// Whether to say which line runs, and the places that do so far.
    is_traced: bool,
    marks: Vec<Span>,
}

pub fn annotate(
    runtime: &Runtime,
    outline: &Outline,
    name: &str,
    signature: &Signature,
    block: &mut Block,
) {
    let is_method = signature.receiver().is_some() || name.contains("::");
    let traced = (runtime.lines != Lines::Never).then(|| {
        let mut traced = block.clone();
        let (parameters, marks) = walk(runtime, outline, is_method, signature, &mut traced, true);
        traced.stmts.insert(0, statement(lines::function(runtime, signature, block, &marks)));
        (traced, parameters)
    });
    let (parameters, detour) = match traced {
        Some((traced, parameters)) if runtime.lines == Lines::Always => {
            *block = traced;
            (parameters, None)
        }
        traced => {
            let detour = traced
                .filter(|_| signature.asyncness.is_none())
                .map(|(traced, _)| lines::detour(runtime, &traced));
            (walk(runtime, outline, is_method, signature, block, false).0, detour)
        }
    };
    let (import, entry) =
        (runtime.import(), runtime.enter(name, signature.asyncness.is_none(), &parameters));
    block.stmts.insert(0, statement(quote!(#import #entry #detour)));
}

/// A block whose value is the closure, counted.
pub fn annotate_closure(runtime: &Runtime, closure: &Expr) -> Expr {
    let mut block = syn::parse_quote!({ #closure });
    walk(runtime, &Outline::default(), false, &syn::parse_quote!(fn closure()), &mut block, false);
    block.stmts.insert(0, statement(runtime.import()));
    Expr::Verbatim(block.into_token_stream())
}

/// Annotates a body, and gives the names of its parameters and the places that it marked.
fn walk(
    runtime: &Runtime,
    outline: &Outline,
    is_method: bool,
    signature: &Signature,
    block: &mut Block,
    is_traced: bool,
) -> (Vec<Ident>, Vec<Span>) {
    let names_iterators = outline.names_copies
        || syntax::mentions(&quote!(#signature #block), &["Copied", "Cloned", "IntoIter"]);
    // Each walk knows what the last one found, until one finds nothing new.
    let mut facts = Facts::default();
    loop {
        let mut walker = Walker {
            runtime,
            outline,
            method: is_method.then(|| signature.ident.to_string()),
            facts: &facts,
            found: facts.clone(),
            scopes: Scopes::default(),
            context: Context { names_iterators, ..Context::default() },
            region: Region::default(),
            batch: None,
            held: None,
            names: 0,
            exits: 0,
            is_traced,
            marks: Vec::new(),
        };
        let parameters = walker.parameters(signature);
        let mut annotated = block.clone();
        walker.block(&mut annotated, |_| {});
        if walker.found == facts {
            *block = annotated;
            return (parameters, walker.marks);
        }
        facts = walker.found;
    }
}

impl Walker<'_> {
    /// Brings the parameters into scope, and gives the names of those that surely exist.
    fn parameters(&mut self, signature: &Signature) -> Vec<Ident> {
        let mut names = Vec::new();
        for input in &signature.inputs {
            match input {
                FnArg::Receiver(receiver) => names.push(self.bind_self(receiver)),
                FnArg::Typed(typed) => {
                    let is_range = syntax::mentions(&typed.ty, &["Range", "RangeInclusive"]);
                    let source =
                        if is_range { Source::Named.iterator(true) } else { Source::Named };
                    let bound = self.bind(&Pat::Type(typed.clone()), Binder::Parameter, source);
                    if syntax::conditions(&typed.attrs).is_empty() {
                        names.extend(bound.names);
                    }
                }
            }
        }
        names
    }

    /// Annotates a block, whose first counts are those that `enter` makes.
    fn block(&mut self, block: &mut Block, enter: impl FnOnce(&mut Self)) -> Source {
        let (scope, outer) = (self.scopes.mark(), std::mem::take(&mut self.region));
        enter(self);
        for statement in &block.stmts {
            if let Stmt::Item(syn::Item::Fn(function)) = statement {
                self.scopes.hide(&function.sig.ident);
            }
        }
        let (mut source, always) = (Source::Named, TokenStream::new());
        let swaps = Vec::from_iter(
            (1..=block.stmts.len()).map(|end| swaps::end_in_swap(&block.stmts[..end])),
        );
        let written = std::mem::take(&mut block.stmts);
        block.stmts.extend(self.line_guard().map(statement));
        for (mut next, is_swap) in written.into_iter().zip(swaps) {
            let attributes = match &mut next {
                Stmt::Expr(expr, _) => syntax::take_attributes(expr),
                Stmt::Local(local) => local.attrs.clone(),
                Stmt::Macro(call) => call.attrs.clone(),
                Stmt::Item(_) => Vec::new(),
            };
            let conditions = syntax::conditions(&attributes);
            let stmts = &mut block.stmts;
            if conditions.is_empty() {
                stmts.extend(self.start_line(&next).map(statement));
                if is_swap {
                    let runtime = self.runtime;
                    self.charge(quote!(#runtime::swap()));
                }
                source = self.statement(next, &attributes, stmts);
            } else {
                // What it declares must come and go with it.
                stmts.push(statement(self.close(&always)));
                self.unbatched(|this| {
                    this.statement(next, &attributes, stmts);
                    stmts.push(statement(this.close(&conditions)));
                });
            }
        }
        let rest = self.close(&always);
        block.stmts.extend((!rest.is_empty()).then(|| statement(rest)));
        self.region = outer;
        self.scopes.release(scope);
        source
    }

    /// Adds a statement to `done`, after its counts. Those of a `let`'s names are left open.
    fn statement(
        &mut self,
        mut next: Stmt,
        attributes: &[syn::Attribute],
        done: &mut Vec<Stmt>,
    ) -> Source {
        let (mut source, mut bindings) = (Source::Named, None);
        match &mut next {
            Stmt::Local(local) => bindings = Some(self.local(local)),
            Stmt::Expr(expr, Some(_)) => self.discarded(expr),
            Stmt::Expr(expr, None) => source = self.walk(expr, Access::Take),
            Stmt::Macro(call) => self.macro_call(&mut call.mac),
            Stmt::Item(_) => {}
        }
        done.push(statement(self.close(&syntax::conditions(attributes))));
        if matches!(next, Stmt::Expr(..)) {
            done.push(statement(quote!(#(#attributes)*)));
        }
        done.push(next);
        bindings.into_iter().for_each(|bindings| self.charge_bindings(&bindings));
        source
    }

    fn local(&mut self, local: &mut Local) -> patterns::Bindings {
        let Some(init) = &mut local.init else {
            return self.bind(&local.pat, Binder::Declaration, Source::Unknown);
        };
        let is_place = syntax::is_place(&init.expr);
        let is_reference = matches!(&*init.expr, Expr::Reference(_));
        let source = match (&mut *init.expr, syntax::without_type(&local.pat)) {
            (expr, Pat::Wild(_)) if is_place => self.walk(expr, Access::Mention),
            (Expr::Closure(closure), Pat::Ident(_)) => {
                return self.named_closure(closure, &local.pat);
            }
            (expr, _) => match self.operation_by_name(expr) {
                true => Source::Named,
                false => self.walk(expr, Access::Take),
            },
        };
        if let Some((_, otherwise)) = &mut init.diverge {
            self.enclose(otherwise, |_| {});
        }
        let binder = Binder::Let { is_refutable: init.diverge.is_some(), is_reference, is_place };
        self.bind(&local.pat, binder, source)
    }

    /// Makes `expr` a block that holds its own counts. Only for an expression whose temporaries
    /// end with it anyway: an arm, a condition, a closure's body.
    fn enclose(&mut self, expr: &mut Expr, enter: impl FnOnce(&mut Self)) -> Source {
        if let Expr::Block(block) = expr {
            return self.block(&mut block.block, enter);
        }
        let (guard, mark) = (self.line_guard(), self.mark(expr, true));
        let (counting, source) = self.region(|this| {
            enter(this);
            this.walk(expr, Access::Take)
        });
        prefix(expr, quote!(#guard #mark #counting));
        source
    }

    fn within<R>(&mut self, context: Context, walk: impl FnOnce(&mut Self) -> R) -> R {
        let outer = std::mem::replace(&mut self.context, context);
        let result = walk(self);
        self.context = outer;
        result
    }

    fn steering<R>(&mut self, walk: impl FnOnce(&mut Self) -> R) -> R {
        self.within(Context { steers: true, ..self.context }, walk)
    }

    fn in_subscript<R>(&mut self, walk: impl FnOnce(&mut Self) -> R) -> R {
        let context =
            Context { steers: true, in_subscript: true, is_indexing: true, ..self.context };
        self.within(context, walk)
    }

    fn access(&self, access: Access) -> TokenStream {
        let name = match access {
            Access::Take | Access::Mention => quote!(Take),
            Access::Read => quote!(Read),
            Access::Lend => quote!(Lend),
            Access::Write => quote!(Write),
            Access::Update => quote!(Update),
        };
        let runtime = self.runtime.to_token_stream();
        quote!(#runtime::Access::#name)
    }
}
