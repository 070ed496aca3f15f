//! The `#[counted]` attribute. Use it through the `opcount` crate.

use proc_macro::TokenStream;
use proc_macro_crate::{FoundCrate, crate_name};

/// Counts what a `fn`, an `impl` or an inline `mod` does, with its body untouched.
///
/// | Metric | One count is |
/// |---|---|
/// | `add`, `mul`, `cmp`, `sqrt` ... | one operator or numeric method on the data: by default, primitive numbers |
/// | `index_ops`, `other_ops` | one operator on indices; one on any other type |
/// | `array_reads`, `array_writes` | one access to an element, also within `reverse`, `sum` and other common calls |
/// | `var_reads`, `var_writes` | one use of, or assignment to, a named number |
/// | `branches` | one `if` or `match` |
/// | `calls`, `max_depth` | one entry to the function; the deepest nesting |
///
/// It does not see inside functions that are not annotated. A call into the standard library
/// that it cannot count, or an unknown macro, is tallied by name. `docs/counting.md` has the rules.
///
/// - `#[counted(data = T)]` makes `T` the data, such as `BigInt`, `String` or `usize`. Give
///   several types as `data = (T, U)`.
/// - `#[counted(unless_plain = T)]` counts nothing, at no cost, where `T` is a primitive
///   number. One function can then be counted on `Counted<f64>` and timed on `f64`.
/// - `#[counted(inline)]` counts a helper as if it were written out in its caller. Entering it is no
///   call, and a profile gives its work to the caller.
/// - `#[counted(lines)]` lets `profile --lines` say what each line did. That takes a second copy of
///   the body, which runs only then. It does not suit a function that returns `impl Trait`.
/// - `#[counted(skip)]` leaves one item of an annotated `impl` or `mod` alone.
///
/// # Limits
///
/// Equivalent code still differs in these cases:
///
/// - `f(&mut a[i])` is a read and a write whatever `f` does, since `f` takes its parameter for a named number.
/// - `max_by` and `min_by` read in their closure, twice for each comparison, where `max` and `min` read each item once.
/// - `==` on two rows or strings is one of `other_ops`, and not a comparison for each element.
/// - If an iterator that gives values, such as `chars()`, is stored in a variable and then filtered or zipped, its
///   reads are named as unseen. So are a sort in a closure that captures its row, the `clone` of a local list of rows,
///   and a row's methods on a type of your own that derefs to it.
/// - With `data = T`, the attribute gives the same arithmetic on `f64` as the wrapper gives on `Counted<f64>`. The
///   exceptions are operators on constants alone, which only the wrapper counts, and plain `f64` values beside the
///   `T`s, which only the attribute counts.
///
/// `T::max(x, y)` is one operation if it is a method of its operand, or a function of `std`, `libm` or the `num`
/// crates. Any other function of that name counts only what its own body does.
///
/// Three rare forms need `#[counted(skip)]` or a small change:
///
/// - A `copied()` or `cloned()` iterator changes its type, unless the annotated item names that type. It then does not
///   compile where a trait of your own is implemented for `Copied` alone.
/// - A closure that outlives a reference variable which it uses needs `move`.
/// - If a trait of your own gives `Vec` a method with the name of a slice's, such as `sort`, declare that trait inside
///   the annotated `mod`. Otherwise the attribute takes the call for the slice's.
#[proc_macro_attribute]
pub fn counted(arguments: TokenStream, item: TokenStream) -> TokenStream {
    opcount_rewrite::attribute(arguments.into(), item.into(), &engine()).into()
}

/// The engine's crate, under whatever name the user's manifest gives it.
fn engine() -> String {
    let found = ["opcount-counters", "opcount"].into_iter().find_map(|package| {
        Some(match crate_name(package).ok()? {
            FoundCrate::Itself => package.replace('-', "_"),
            FoundCrate::Name(name) => name,
        })
    });
    found.unwrap_or_else(|| "opcount".to_owned())
}
