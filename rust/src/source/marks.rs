//! Marks the lines of a crate whose work is counted, so that the hooks know which one runs.
//!
//! Nothing else changes. The work of `std` and of other crates falls under the line that called them.

use super::{Place, Tree};
use crate::{ENGINE, HOOKS_CRATE};
use proc_macro2::Span;
use quote::{ToTokens, format_ident, quote};
use std::collections::{BTreeSet, HashMap};
use syn::visit_mut::{self, VisitMut};
use syn::{Block, Expr, Signature, Stmt};

/// The methods whose closure only an iterator or a list calls, once for each item.
const ITERATING: [&str; 24] = [
    "all",
    "any",
    "filter_map",
    "find",
    "find_map",
    "flat_map",
    "fold",
    "for_each",
    "map_while",
    "max_by",
    "max_by_key",
    "min_by",
    "min_by_key",
    "partition",
    "position",
    "reduce",
    "retain",
    "rfind",
    "rfold",
    "rposition",
    "scan",
    "skip_while",
    "take_while",
    "try_fold",
];
/// These are an `Option`'s too, and so need a receiver that has begun as one of the sources.
const MAYBE_ITERATING: [&str; 3] = ["filter", "inspect", "map"];
const SOURCES: [&str; 14] = [
    "bytes",
    "char_indices",
    "chars",
    "chunks",
    "drain",
    "into_iter",
    "iter",
    "iter_mut",
    "keys",
    "lines",
    "split",
    "split_whitespace",
    "values",
    "windows",
];
/// These give an iterator for an iterator.
const ADAPTERS: [&str; 14] = [
    "chain",
    "cloned",
    "copied",
    "enumerate",
    "filter_map",
    "flat_map",
    "flatten",
    "peekable",
    "rev",
    "skip",
    "skip_while",
    "step_by",
    "take_while",
    "zip",
];

/// The marks of one crate.
#[derive(Default)]
pub(crate) struct Marks {
    /// The number of the file, and the line, of each.
    pub lines: HashMap<usize, (usize, usize)>,
    /// Those that the body of a loop, an iterator's closure or a recursive call passes.
    pub loops: BTreeSet<usize>,
    /// Those of each function.
    pub bodies: Vec<Vec<usize>>,
}

/// Adds the marks to all but the `unmarked` functions. Each statement,
/// arm and body has its own, so the marks also tell which parts of a function have run.
pub(super) fn add(
    tree: &Tree,
    root: &mut syn::File,
    unmarked: &BTreeSet<usize>,
    is_library: bool,
) -> Marks {
    // A program and its library number theirs in turn.
    let first = 1 + usize::from(is_library);
    let mut marker = LineMarker {
        tree,
        unmarked,
        first,
        marks: Marks::default(),
        function: None,
        recurses: false,
    };
    marker.visit_file_mut(root);
    marker.marks
}

struct LineMarker<'a> {
    tree: &'a Tree,
    unmarked: &'a BTreeSet<usize>,
    first: usize,
    marks: Marks,
    /// The name of the function that is being marked, and whether it takes `self`.
    function: Option<(syn::Ident, bool)>,
    /// Whether it calls itself in the code that the next mark to be finished covers.
    recurses: bool,
}

fn is_iterator(code: &Expr) -> bool {
    let is_among =
        |call: &syn::ExprMethodCall, names: &[&str]| names.iter().any(|name| call.method == name);
    match code {
        Expr::Paren(inner) => matches!(*inner.expr, Expr::Range(_)),
        Expr::MethodCall(call) => {
            is_among(call, &SOURCES)
                || (is_among(call, &ADAPTERS) || is_among(call, &MAYBE_ITERATING))
                    && is_iterator(&call.receiver)
        }
        _ => false,
    }
}

fn start(code: &impl ToTokens) -> Option<Span> {
    Some(code.to_token_stream().into_iter().next()?.span())
}

fn is_assembly(statement: &Stmt) -> bool {
    let (Stmt::Macro(syn::StmtMacro { mac, .. })
    | Stmt::Expr(Expr::Macro(syn::ExprMacro { mac, .. }), _)) = statement
    else {
        return false;
    };
    super::setting::name(&mac.path) == "asm"
}

impl LineMarker<'_> {
    /// The number of the next mark.
    fn next(&self) -> usize {
        self.first + 2 * self.marks.lines.len()
    }

    /// Notes that the last mark is a loop's, if there has been one since `next` was this.
    fn note_loop(&mut self, before: usize) {
        self.marks.loops.extend((self.next() > before).then(|| self.next() - 2));
    }

    /// Visits some code, and says whether it has a recursive call that no mark within it covers.
    fn has_recursion(&mut self, visit: impl FnOnce(&mut Self)) -> bool {
        let outer = std::mem::take(&mut self.recurses);
        visit(self);
        std::mem::replace(&mut self.recurses, outer)
    }

    /// Marks the body of a closure or of an arm.
    fn branch(&mut self, code: &mut Expr, is_body: bool) {
        let at = start(code);
        let recurses = self.has_recursion(|marker| marker.visit_expr_mut(code));
        let before = self.next();
        self.enclose(code, at, is_body);
        if recurses {
            self.note_loop(before);
        }
    }

    fn loop_body(&mut self, at: Span, body: &mut Block) {
        let before = self.next();
        self.body(at, body);
        self.note_loop(before);
    }

    /// The statement that makes a line the present one. With `is_body`, the line from before comes
    /// back at the end of the block.
    fn mark(&mut self, at: Option<Span>, is_body: bool) -> Option<Stmt> {
        let Place::Line { file, line } = self.tree.place_of(at?)? else { return None };
        let (number, hooks) = (self.next(), format_ident!("{HOOKS_CRATE}"));
        self.marks.lines.insert(number, (file, line));
        let code = match is_body {
            true => quote!(let _opcount_line = ::#hooks::enter(#number);),
            false => quote!(::#hooks::at(#number);),
        };
        Some(Stmt::Expr(Expr::Verbatim(code), None))
    }

    fn body(&mut self, at: Span, body: &mut Block) {
        body.stmts.splice(..0, self.mark(Some(at), true));
    }

    /// Only for an expression whose temporaries end with it anyway.
    fn enclose(&mut self, expr: &mut Expr, at: Option<Span>, is_body: bool) {
        let Some(mark) = self.mark(at, is_body) else { return };
        let stmts = vec![mark, Stmt::Expr(std::mem::replace(expr, Expr::PLACEHOLDER), None)];
        let block = Block { brace_token: Default::default(), stmts };
        *expr = Expr::Block(syn::ExprBlock { attrs: Vec::new(), label: None, block });
    }

    fn function(&mut self, signature: &Signature, body: &mut Block) {
        if signature.constness.is_none() && self.tree.listed(self.unmarked, signature).is_none() {
            let (start, own) =
                (self.next(), (signature.ident.clone(), signature.receiver().is_some()));
            let outer = self.function.replace(own);
            self.visit_block_mut(body);
            self.body(signature.fn_token.span, body);
            self.function = outer;
            self.marks.bodies.push((start..self.next()).step_by(2).collect());
        }
    }
}

/// A constant cannot call a hook.
macro_rules! pass_over {
    ($($visit:ident: $Node:ident)*) => { $(fn $visit(&mut self, _: &mut syn::$Node) {})* };
}

impl VisitMut for LineMarker<'_> {
    pass_over! {
        visit_expr_const_mut: ExprConst visit_generic_argument_mut: GenericArgument
        visit_generics_mut: Generics visit_impl_item_const_mut: ImplItemConst
        visit_item_const_mut: ItemConst visit_item_enum_mut: ItemEnum visit_item_static_mut: ItemStatic
        visit_pat_mut: Pat visit_trait_item_const_mut: TraitItemConst visit_type_mut: Type
    }

    fn visit_expr_repeat_mut(&mut self, list: &mut syn::ExprRepeat) {
        self.visit_expr_mut(&mut list.expr);
    }

    fn visit_item_fn_mut(&mut self, item: &mut syn::ItemFn) {
        self.function(&item.sig, &mut item.block);
    }

    fn visit_impl_item_fn_mut(&mut self, item: &mut syn::ImplItemFn) {
        self.function(&item.sig, &mut item.block);
    }

    fn visit_trait_item_fn_mut(&mut self, item: &mut syn::TraitItemFn) {
        item.default.iter_mut().for_each(|body| self.function(&item.sig, body));
    }

    fn visit_block_mut(&mut self, block: &mut Block) {
        for mut statement in std::mem::take(&mut block.stmts) {
            let mark = self.next();
            if !matches!(statement, Stmt::Item(_)) {
                block.stmts.extend(self.mark(start(&statement), false));
            }
            if is_assembly(&statement) {
                let engine = format_ident!("{ENGINE}");
                block.stmts.push(syn::parse_quote!(::#engine::missed("inline assembly");));
            }
            let is_marked = self.next() > mark;
            if self.has_recursion(|marker| marker.visit_stmt_mut(&mut statement)) && is_marked {
                self.marks.loops.insert(mark);
            }
            block.stmts.push(statement);
        }
    }

    fn visit_expr_for_loop_mut(&mut self, each: &mut syn::ExprForLoop) {
        visit_mut::visit_expr_for_loop_mut(self, each);
        self.loop_body(each.for_token.span, &mut each.body);
    }

    fn visit_expr_while_mut(&mut self, each: &mut syn::ExprWhile) {
        visit_mut::visit_expr_while_mut(self, each);
        self.loop_body(each.while_token.span, &mut each.body);
    }

    fn visit_expr_closure_mut(&mut self, closure: &mut syn::ExprClosure) {
        self.branch(&mut closure.body, true);
    }

    fn visit_expr_loop_mut(&mut self, each: &mut syn::ExprLoop) {
        let first = self.next();
        visit_mut::visit_expr_loop_mut(self, each);
        self.marks.loops.extend((self.next() > first).then_some(first));
    }

    fn visit_expr_call_mut(&mut self, call: &mut syn::ExprCall) {
        if let (Expr::Path(callee), Some((own, _))) = (&*call.func, &self.function) {
            self.recurses |= match Vec::from_iter(callee.path.segments.iter().map(|it| &it.ident))[..]
            {
                [name] => name == own,
                [home, name] => home == "Self" && name == own,
                _ => false,
            };
        }
        visit_mut::visit_expr_call_mut(self, call);
    }

    fn visit_expr_method_call_mut(&mut self, call: &mut syn::ExprMethodCall) {
        self.recurses |= self
            .function
            .as_ref()
            .is_some_and(|(own, is_method)| *is_method && call.method == *own);
        let is_named = |names: &[&str]| names.iter().any(|name| call.method == name);
        let iterates =
            is_named(&ITERATING) || is_named(&MAYBE_ITERATING) && is_iterator(&call.receiver);
        self.visit_expr_mut(&mut call.receiver);
        for argument in &mut call.args {
            let (before, is_closure) = (self.next(), matches!(argument, Expr::Closure(_)));
            self.visit_expr_mut(argument);
            if iterates && is_closure {
                self.note_loop(before);
            }
        }
    }

    fn visit_arm_mut(&mut self, arm: &mut syn::Arm) {
        self.branch(&mut arm.body, false);
    }

    fn visit_expr_if_mut(&mut self, test: &mut syn::ExprIf) {
        visit_mut::visit_expr_if_mut(self, test);
        if let Some((word, next)) = &mut test.else_branch
            && matches!(**next, Expr::If(_))
        {
            self.enclose(next, Some(word.span), false);
        }
    }
}
