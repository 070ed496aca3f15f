//! The list of counters.

/// Hands `$then` the name of every operation that a counted number can see.
///
/// `mul` lies between `add` and `sub` so that one 16-byte store can update it with either.
macro_rules! with_operations {
    ($then:ident) => {
        $then! {
            add mul sub div rem neg fma sqrt cmp
            bitand bitor bitxor not shl shr
            abs abs_sub signum copysign clamp floor ceil round trunc fract recip
            pow powi powf cbrt hypot exp exp2 exp_m1 ln ln_1p log log2 log10
            sin cos tan sin_cos asin acos atan atan2 sinh cosh tanh sinh_cosh asinh acosh atanh
            sinc sinhc cosc coshc argument to_degrees to_radians
            count_ones count_zeros leading_ones leading_zeros trailing_ones trailing_zeros
            rotate_left rotate_right swap_bytes reverse_bits
            gcd lcm extended_gcd nth_root next_multiple_of prev_multiple_of
        }
    };
}

macro_rules! define_slots {
    ($($operation:ident)*) => {
        /// One counter. Each observer has its own, so that we can tell who was watching.
        #[allow(non_camel_case_types, reason = "variants are spelled as the metric keys")]
        #[allow(missing_docs, reason = "`Counts` describes them")]
        #[derive(Clone, Copy)]
        pub enum Slot {
            $($operation,)*
            array_reads,
            array_writes,
            var_reads,
            var_writes,
            branches,
            calls,
            index_ops,
            other_ops,
            /// How many of the operations came from `#[counted(data = T)]`, and not the wrapper.
            data_ops,
            /// Entries to annotated functions whose parameters hold wrapped values.
            wrapped_parameters,
            /// Lists of numbers that were wrapped.
            wrapped_lists,
            container_reads,
            container_writes,
            closure_calls,
            allocations,
            allocated_bytes,
        }
    };
}
with_operations!(define_slots);

pub(crate) const OPERATIONS: usize = Slot::array_reads as usize;

/// Where a second set of the operations starts, for those on plain numbers. Only the end of a
/// measurement can tell whether they were the data, or the wrapped numbers were.
pub(crate) const PLAIN: usize = Slot::allocated_bytes as usize + 1;

pub(crate) const SLOTS: usize = PLAIN + OPERATIONS;
