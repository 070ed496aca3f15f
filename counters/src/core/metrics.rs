//! Every built-in metric, declared once.

/// Hands `$then` the metrics, in the order in which they are reported.
///
/// A total names the operations that it sums. `mul` lies between `add` and `sub` so that one
/// 16-byte store can update it with either. Each other metric has the [`Observer`] that it needs,
/// how two runs [`Combine`], its [`MetricKind`], its [`Prominence`], and any label that is not its key.
macro_rules! with_metrics {
    ($then:ident) => {
        $then! {
            totals {
                additions = add + sub + fma + double;
                multiplications = mul + fma + square;
            }
            operations {
                add mul sub div: "divisions" rem neg: "negations" fma sqrt cmp: "comparisons"
                bitand bitor bitxor not shl shr
                abs abs_sub signum copysign clamp floor ceil round trunc fract recip
                pow powi powf cbrt hypot exp exp2 exp_m1 ln ln_1p log log2 log10
                sin cos tan sin_cos asin acos atan atan2 sinh cosh tanh sinh_cosh asinh acosh atanh
                sinc sinhc cosc coshc argument to_degrees to_radians
                count_ones count_zeros leading_ones leading_zeros trailing_ones trailing_zeros
                rotate_left rotate_right swap_bytes reverse_bits
                gcd lcm extended_gcd nth_root next_multiple_of prev_multiple_of
                square double inverse
            }
            others {
                /// Reads of an element.
                array_reads: Elements, Sum, Steps, Fixed, "array reads";
                /// Writes to an element.
                array_writes: Elements, Sum, Steps, Fixed, "array writes";
                /// Uses of a named number.
                var_reads: Annotations, Sum, Steps, Fixed, "other reads";
                /// Assignments to a named number.
                var_writes: Annotations, Sum, Steps, Fixed, "other writes";
                /// `if` and `match` expressions evaluated.
                branches: Annotations, Sum, Steps, Fixed, "branches";
                /// Entries to annotated functions and wrapped closures.
                calls: Calls, Sum, Steps, Fixed, "calls";
                /// The deepest nesting of annotated functions.
                max_depth: Annotations, Peak, Steps, Detail;
                /// Heap allocations, each `realloc` among them.
                allocations: Allocator, Sum, Steps, Detail;
                /// The sum of their sizes.
                allocated_bytes: Allocator, Sum, Bytes, Detail;
                /// The most heap in use, above the level at the start.
                peak_bytes: Allocator, Peak, Bytes, Detail;
                /// Peak live elements, inputs and output included. Only a study fills it in.
                space: Study, Peak, Elements, Fixed, "space";
                /// Operators on indices and lengths, in annotated code.
                index_ops: Annotations, Sum, Steps, IfUsed;
                /// Operators on types that are not the data, in annotated code.
                other_ops: Annotations, Sum, Steps, IfUsed;
                /// Exchanges of two elements.
                swaps: Elements, Sum, Steps, IfUsed;
                /// Runs of a loop's body or of a closure's, in annotated code.
                passes: Annotations, Sum, Steps, Extra;
                /// Basic blocks of the unoptimised program, and each 8 bytes that it copied, filled
                /// or compared. Only the command fills it in, for a file or a package.
                work: Compiled, Sum, Steps, Extra;
                /// The most bytes held at once on the heap and the stack, beyond those of the input and
                /// the result. Only the command fills it in, for a file or a package.
                extra_space: Compiled, Peak, Bytes, Detail;
                /// Those of `mul` whose two operands are the same variable or place.
                self_mul: Annotations, Sum, Repeated, Extra;
                /// Those of `mul` that have a literal or a constant for one operand.
                const_mul: Annotations, Sum, Repeated, Extra;
            }
        }
    };
}

/// Who must be watching for a metric to be there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Observer {
    /// The attribute, or wrapped numbers.
    Arithmetic,
    /// The attribute, or a wrapped container.
    Elements,
    /// The attribute, or a wrapped closure.
    Calls,
    /// The attribute.
    Annotations,
    /// The counting allocator.
    Allocator,
    /// A study that knows the size of an element, with the allocator.
    Study,
    /// The command, in the compiled code of a file or a package.
    Compiled,
    /// Whoever records the event.
    Recorder,
}

/// What a metric counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MetricKind {
    /// Things that the code does.
    Steps,
    /// Steps that other metrics have counted already.
    Repeated,
    /// Memory, in bytes.
    Bytes,
    /// Memory, in the elements of the input.
    Elements,
}

/// When a metric is shown unasked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prominence {
    /// In every table, as in those of Hoque (1996).
    Fixed,
    /// Wherever it is not 0.
    IfUsed,
    /// Only where all the counts of one run are listed.
    Detail,
    /// After the others, where it tells something that they do not. A fit needs no law of it.
    Extra,
}

/// What a metric is for one piece of work after another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Combine {
    Sum,
    Peak,
}

macro_rules! define_metric {
    (
        totals { $($total:ident = $first:ident $(+ $part:ident)*;)* }
        operations { $($operation:ident $(: $word:literal)?)* }
        others { $($(#[$doc:meta])* $other:ident: $observer:ident, $combine:ident, $kind:ident, $prominence:ident $(, $row:literal)?;)* }
    ) => {
        /// Something that is counted. They sort in the order in which they are reported. Each
        /// is spelled as its key, which is also its field of `Counts`.
        #[allow(non_camel_case_types, reason = "variants are spelled as the metric keys")]
        #[allow(missing_docs, reason = "`Counts` describes them")]
        #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum Metric {
            $($total,)*
            $($operation,)*
            $($other,)*
            /// Additions, multiplications, divisions and square roots.
            flops,
            /// One of the user's own.
            Event(String),
        }

        impl Metric {
            /// Every built-in metric.
            pub const ALL: &'static [Self] = &[$(Self::$total,)* $(Self::$operation,)* $(Self::$other,)* Self::flops];

            pub(crate) const KEYS: &'static [&'static str] =
                &[$(stringify!($total),)* $(stringify!($operation),)* $(stringify!($other),)* "flops"];

            /// Its name in JSON and in formulas.
            pub fn key(&self) -> &str {
                match self {
                    $(Self::$total => stringify!($total),)*
                    $(Self::$operation => stringify!($operation),)*
                    $(Self::$other => stringify!($other),)*
                    Self::flops => "flops",
                    Self::Event(name) => name,
                }
            }

            /// Its name for people.
            pub fn label(&self) -> &str {
                match self {
                    $($(Self::$operation => $word,)?)*
                    $($(Self::$other => $row,)?)*
                    other => other.key(),
                }
            }

            /// What it counts. An event is in bytes if its name ends in `_bytes`.
            #[doc(hidden)]
            pub fn kind(&self) -> MetricKind {
                match self {
                    $(Self::$other => MetricKind::$kind,)*
                    Self::flops => MetricKind::Repeated,
                    Self::Event(name) => MetricKind::of_event(name),
                    _ => MetricKind::Steps,
                }
            }

            /// When it is shown unasked.
            #[doc(hidden)]
            pub fn prominence(&self) -> Prominence {
                match self {
                    $(Self::$total => Prominence::Fixed,)*
                    $(Self::$other => Prominence::$prominence,)*
                    _ => Prominence::IfUsed,
                }
            }

            /// The operations that it sums, if it is a total.
            #[doc(hidden)]
            pub fn parts(&self) -> &'static [Self] {
                match self {
                    $(Self::$total => const { &[Self::$first $(, Self::$part)*] },)*
                    _ => &[],
                }
            }

            /// Who must be watching for it.
            #[doc(hidden)]
            pub fn observer(&self) -> Observer {
                match self {
                    $(Self::$other => Observer::$observer,)*
                    Self::Event(_) => Observer::Recorder,
                    _ => Observer::Arithmetic,
                }
            }

            pub(crate) fn combine(&self) -> Combine {
                match self {
                    $(Self::$other => Combine::$combine,)*
                    _ => Combine::Sum,
                }
            }
        }
    };
}
with_metrics!(define_metric);

impl Metric {
    /// The metric that has this label, or else this name.
    #[doc(hidden)]
    pub fn called(name: &str) -> Self {
        Self::labelled(name).unwrap_or_else(|| Self::named(name))
    }

    /// The built-in metric that tables call this, or that they once did.
    #[doc(hidden)]
    pub fn labelled(label: &str) -> Option<Self> {
        let spelled = |c: char| if c.is_alphanumeric() { c } else { '_' };
        let is_it = |known: &str| known.chars().map(spelled).eq(label.chars().map(spelled));
        let longer =
            [(Self::cmp, "value comparisons (cmp)"), (Self::branches, Self::THESIS_BRANCHES)];
        let own = Self::ALL.iter().find(|metric| is_it(metric.label())).cloned();
        own.or(longer.into_iter().find(|(_, label)| is_it(label)).map(|(metric, _)| metric))
    }

    /// Hoque (1996) calls branches comparisons. A table that has no other comparisons follows him.
    #[doc(hidden)]
    pub const THESIS_BRANCHES: &'static str = "comparisons (branches)";

    /// The built-in metric with this key, or else the event.
    pub fn named(key: &str) -> Self {
        let known = Self::ALL.iter().find(|metric| metric.key() == key);
        known.cloned().unwrap_or_else(|| Self::Event(key.to_owned()))
    }

    /// Whether it is an operation on numbers, or a total of them.
    pub fn is_arithmetic(&self) -> bool {
        self.observer() == Observer::Arithmetic
    }
}

impl MetricKind {
    pub(crate) fn of_event(name: &str) -> Self {
        if name.ends_with("_bytes") { Self::Bytes } else { Self::Steps }
    }
}

impl Observer {
    /// Every observer.
    pub const ALL: [Self; 8] = [
        Self::Arithmetic,
        Self::Elements,
        Self::Calls,
        Self::Annotations,
        Self::Allocator,
        Self::Study,
        Self::Compiled,
        Self::Recorder,
    ];

    /// How to have its metrics observed.
    pub fn remedy(self) -> &'static str {
        match self {
            Self::Arithmetic => {
                "nothing watched the arithmetic: put #[counted] on the function, or wrap its numbers in Counted"
            }
            Self::Elements | Self::Calls | Self::Annotations => "put #[counted] on the function",
            Self::Allocator => "declare CountingAllocator as the #[global_allocator]",
            Self::Study => {
                "space needs CountingAllocator as the #[global_allocator], and Study::space_in"
            }
            Self::Compiled => "the opcount command measures it in a FILE.rs or a package, on Linux",
            Self::Recorder => "record(name, 0) says that an event is watched",
        }
    }
}

impl std::fmt::Display for Metric {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.key())
    }
}
