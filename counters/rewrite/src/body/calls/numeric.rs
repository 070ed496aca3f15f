//! The numeric methods that have a metric. They count as the wrapper's do.

use crate::syntax::is_among;
use syn::ExprMethodCall;

/// Methods whose metric has their own name, by their number of arguments.
const OWN_NAMES: [&str; 3] = [
    "neg not sqrt cbrt abs signum floor ceil round trunc fract recip exp exp2 exp_m1 ln ln_1p \
     log2 log10 sin cos tan sin_cos asin acos atan sinh cosh tanh sinh_cosh asinh acosh atanh \
     sinc sinhc cosc coshc to_degrees to_radians count_ones count_zeros leading_ones \
     leading_zeros trailing_ones trailing_zeros swap_bytes reverse_bits",
    "add sub mul div rem bitand bitor bitxor shl shr cmp abs_sub copysign pow powi powf hypot \
     log atan2 rotate_left rotate_right gcd lcm extended_gcd nth_root next_multiple_of \
     prev_multiple_of",
    "clamp",
];

/// The others: their number of arguments, their metrics, and their names.
const OTHER_NAMES: [(usize, &[&str], &str); 31] = [
    (
        0,
        &["cmp"],
        "is_nan is_infinite is_finite is_normal is_subnormal is_sign_positive \
        is_sign_negative classify is_zero is_one is_positive is_negative is_even is_odd \
        is_power_of_two is_alphabetic is_alphanumeric is_numeric is_whitespace is_lowercase \
        is_uppercase is_ascii_alphabetic is_ascii_alphanumeric is_ascii_digit is_ascii_hexdigit \
        is_ascii_lowercase is_ascii_uppercase is_ascii_punctuation is_ascii_whitespace",
    ),
    (1, &["cmp"], "eq ne lt le gt ge partial_cmp total_cmp min max is_multiple_of divides"),
    (0, &["abs"], "unsigned_abs"),
    (0, &["sqrt"], "isqrt"),
    (0, &["log2"], "ilog2"),
    (0, &["log10"], "ilog10"),
    (0, &["round"], "round_ties_even"),
    (0, &["recip"], "inv"),
    (0, &["square"], "square square_in_place"),
    (0, &["double"], "double double_in_place"),
    (0, &["inverse"], "inverse inverse_in_place invert"),
    (0, &["neg"], "neg_in_place"),
    (0, &["cmp"], "is_zero_vartime"),
    (1, &["pow"], "pow_vartime"),
    (1, &["log"], "ilog"),
    (1, &["div"], "div_euclid div_floor div_ceil div_exact"),
    (1, &["rem"], "rem_euclid mod_floor"),
    (1, &["div", "rem"], "div_rem div_mod_floor div_rem_euclid"),
    (1, &["gcd", "lcm"], "gcd_lcm"),
    (1, &["sub", "abs"], "abs_diff"),
    (1, &["add", "div"], "midpoint"),
    (1, &["add"], "add_signed add_unsigned"),
    (1, &["sub"], "sub_signed sub_unsigned signed_diff"),
    (1, &["shl"], "signed_shl unsigned_shl shl_exact"),
    (1, &["shr"], "signed_shr unsigned_shr shr_exact"),
    (2, &["add"], "carrying_add"),
    (2, &["sub"], "borrowing_sub"),
    (2, &["mul", "add"], "carrying_mul"),
    (3, &["mul", "add", "add"], "carrying_mul_add"),
    (2, &["fma"], "mul_add"),
    (2, &["pow"], "modpow"),
];

const PREFIXES: &str = "checked_ wrapping_ saturating_ overflowing_ unchecked_ strict_ unbounded_ algebraic_ widening_";

/// The metrics of a method with so many arguments beside its receiver, or with any number.
pub fn operations(name: &str, arguments: Option<usize>) -> Option<Vec<&'static str>> {
    let name = PREFIXES.split(' ').find_map(|prefix| name.strip_prefix(prefix)).unwrap_or(name);
    let name = name.strip_suffix("_assign").unwrap_or(name);
    let fits = |count: usize| arguments.is_none_or(|arguments| arguments == count);
    let lists = OWN_NAMES.iter().enumerate().filter(|(count, _)| fits(*count));
    let own = lists.flat_map(|(_, list)| list.split_ascii_whitespace()).find(|own| *own == name);
    let other = || OTHER_NAMES.iter().find(|(count, _, list)| fits(*count) && is_among(name, list));
    own.map(|own| vec![own]).or_else(|| other().map(|(_, metrics, _)| metrics.to_vec()))
}

pub fn is_numeric(call: &ExprMethodCall) -> bool {
    operations(&call.method.to_string(), Some(call.args.len())).is_some()
}

/// Whether a method of this name is what an operator, `sum` or `product` calls.
pub fn is_operator(name: &str) -> bool {
    is_among(
        name.strip_suffix("_assign").unwrap_or(name),
        "add sub mul div rem neg not bitand bitor bitxor shl shr eq ne lt le gt ge cmp \
         partial_cmp sum product is_zero is_one square double inverse invert square_in_place \
         double_in_place inverse_in_place",
    )
}

/// Whether the name of a method that has no metric speaks of arithmetic, as `next_power_of_two`
/// does. Rust gains such methods all the time.
pub fn sounds_numeric(name: &str) -> bool {
    const WORDS: &str = "add sub mul div rem mod neg inv pow power root sqrt log ln exp gamma erf \
        erfc shl shr bit bits bitor one ones minimum maximum magnitude up down";
    let converts = name.starts_with("to_") || name.starts_with("from_");
    !converts && name.split('_').any(|word| is_among(word, WORDS))
}

/// Whether a function is named as those of `std::arch` are: `_mm_add_ps`, `vaddq_f32`, `i32x4_add`.
/// They must be called by their own path, so their type cannot be asked for.
pub fn is_intrinsic(name: &str) -> bool {
    let is_lane = |word: &str| {
        word.strip_prefix(['s', 'i', 'u', 'p', 'f'])
            .is_some_and(|bits| is_among(bits, "8 16 32 64"))
    };
    name.starts_with("_mm")
        || name.starts_with(['_', 'v']) && name.rsplit('_').next().is_some_and(is_lane)
        || name.split_once('x').is_some_and(|(lane, _)| is_lane(lane))
}
