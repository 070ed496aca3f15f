//! The list of counters.

macro_rules! define_slots {
    (
        totals { $($total:ident = $first:ident $(+ $part:ident)*;)* }
        operations { $($operation:ident $(: $word:literal)?)* }
        others { $($(#[$doc:meta])* $other:ident: $observer:ident, $combine:ident $(, $row:literal)?;)* }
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
        }

        pub(crate) const OPERATIONS: usize = [$(Slot::$operation),*].len();

        /// How many metrics follow the operations.
        pub(crate) const OTHERS: usize = [$(Slot::$other),*].len();
    };
}
with_metrics!(define_slots);

/// Where a second set of the operations starts, for those on plain numbers. Only the end of a
/// measurement can tell whether they were the data, or the wrapped numbers were.
pub(crate) const PLAIN: usize = Slot::other_comparisons as usize + 1;

pub(crate) const SLOTS: usize = PLAIN + OPERATIONS;
