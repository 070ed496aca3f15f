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

/// Adds the marks to all but the `unmarked` functions, and gives the file and line of each. Each statement,
/// arm and body has its own, so the marks also tell which parts of a function have run.
pub(super) fn add(
    tree: &Tree,
    root: &mut syn::File,
    unmarked: &BTreeSet<usize>,
    is_library: bool,
) -> HashMap<usize, (usize, usize)> {
    // A program and its library number theirs in turn.
    let first = 1 + usize::from(is_library);
    let mut marker = LineMarker { tree, unmarked, first, lines: HashMap::new() };
    marker.visit_file_mut(root);
    marker.lines
}

struct LineMarker<'a> {
    tree: &'a Tree,
    unmarked: &'a BTreeSet<usize>,
    first: usize,
    lines: HashMap<usize, (usize, usize)>,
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
    /// The statement that makes a line the present one. With `is_body`, the line from before comes
    /// back at the end of the block.
    fn mark(&mut self, at: Option<Span>, is_body: bool) -> Option<Stmt> {
        let Place::Line { file, line } = self.tree.place_of(at?)? else { return None };
        let (number, hooks) = (self.first + 2 * self.lines.len(), format_ident!("{HOOKS_CRATE}"));
        self.lines.insert(number, (file, line));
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
            self.visit_block_mut(body);
            self.body(signature.fn_token.span, body);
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
            if !matches!(statement, Stmt::Item(_)) {
                block.stmts.extend(self.mark(start(&statement), false));
            }
            if is_assembly(&statement) {
                let engine = format_ident!("{ENGINE}");
                block.stmts.push(syn::parse_quote!(::#engine::missed("inline assembly");));
            }
            self.visit_stmt_mut(&mut statement);
            block.stmts.push(statement);
        }
    }

    fn visit_expr_for_loop_mut(&mut self, each: &mut syn::ExprForLoop) {
        visit_mut::visit_expr_for_loop_mut(self, each);
        self.body(each.for_token.span, &mut each.body);
    }

    fn visit_expr_while_mut(&mut self, each: &mut syn::ExprWhile) {
        visit_mut::visit_expr_while_mut(self, each);
        self.body(each.while_token.span, &mut each.body);
    }

    fn visit_expr_closure_mut(&mut self, closure: &mut syn::ExprClosure) {
        let at = start(&closure.body);
        self.visit_expr_mut(&mut closure.body);
        self.enclose(&mut closure.body, at, true);
    }

    fn visit_arm_mut(&mut self, arm: &mut syn::Arm) {
        let at = start(&arm.body);
        self.visit_expr_mut(&mut arm.body);
        self.enclose(&mut arm.body, at, false);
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
