//! The list of counters.

macro_rules! define_slots {
    (
        totals { $($total:ident = $first:ident $(+ $part:ident)*;)* }
        operations { $($operation:ident $(: $word:literal)?)* }
        others { $($(#[$doc:meta])* $other:ident: $observer:ident, $combine:ident, $kind:ident, $prominence:ident $(, $row:literal)?;)* }
    ) => {
        /// One counter: each metric's own, and then those by which we can tell who was watching.
        #[allow(non_camel_case_types, reason = "variants are spelled as the metric keys")]
        #[allow(missing_docs, reason = "`Counts` describes them")]
        #[derive(Clone, Copy)]
        pub enum Slot {
            $($operation,)*
            $($other,)*
            /// How many of the operations came from `#[counted(data = T)]`, and not the wrapper.
            data_ops,
            /// Entries to annotated functions whose parameters hold wrapped values.
            wrapped_parameters,
            /// Lists of numbers that were wrapped.
            wrapped_lists,
            container_reads,
            container_writes,
            container_swaps,
            closure_calls,
            /// How many of `other_ops` were comparisons.
            other_comparisons,
            /// How many of `self_mul` and of `const_mul` were on plain numbers.
            plain_self_mul,
            plain_const_mul,
            /// How many of the plain operations that `flops` sums were on integers, and on `f32`.
            plain_integers,
            plain_singles,
        }

        pub(crate) const OPERATIONS: usize = [$(Slot::$operation),*].len();

        /// How many metrics follow the operations.
        pub(crate) const OTHERS: usize = [$(Slot::$other),*].len();
    };
}
with_metrics!(define_slots);

/// Where a second set of the operations starts, for those on plain numbers. Only the end of a
/// measurement can tell whether they were the data, or the wrapped numbers were.
pub(crate) const PLAIN: usize = Slot::plain_singles as usize + 1;

pub(crate) const SLOTS: usize = PLAIN + OPERATIONS;

impl Slot {
    /// The operations on primitive numbers that `flops` sums.
    pub(crate) const FLOPS: [Self; 6] =
        [Self::add, Self::sub, Self::mul, Self::div, Self::fma, Self::sqrt];

    #[inline]
    pub(crate) fn is_flop(self) -> bool {
        matches!(self, Self::add | Self::sub | Self::mul | Self::div | Self::fma | Self::sqrt)
    }
}
