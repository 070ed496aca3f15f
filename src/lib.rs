//! Counts what an algorithm does. Put [`#[counted]`](counted) on a function, and it reports its
//! exact additions, multiplications, comparisons, reads, writes and calls. For generic code that
//! you cannot annotate, wrap its numbers in [`Counted<T>`].
//!
//! ```
//! use opcount::{counted, measure};
//!
//! #[counted]
//! fn square_plus(x: f64) -> f64 {
//!     x * x + x
//! }
//!
//! let (y, counts) = measure(|| square_plus(3.0));
//! assert_eq!((y, counts.mul, counts.add), (12.0, 1, 1));
//! ```
//!
//! | Feature | Adds |
//! |---|---|
//! | none | [`Counted`], [`measure()`], [`#[counted]`](counted), [`CountingAllocator`], [`profile()`], [`thread`] |
//! | `studies` | `Study`, `analysis` and `reports`: tables, formulas, fitting, baselines |
//! | `catalogue` | `algorithms`, `catalogue`, `scheme` and `papers` |
//! | `harness` | `harness`: a command line for your own studies |
//! | `plot` | SVG charts |
//! | `cli` (default) | all of those, and the `opcount` command |
//! | `nalgebra`, `ndarray`, `num-integer` | those crates' traits for `Counted` |
//! | `rayon` | `CountingPool` |

#[cfg(feature = "rayon")]
pub use opcount_counters::CountingPool;
#[cfg(feature = "ff")]
pub use opcount_counters::Prime;
pub use opcount_counters::{
    Arguments, Counted, CountingAllocator, Counts, GlobalCounted, Level, Line, Metric, Node,
    Profile, assert_counts, counted, measure, measure_global, measure_retained, profile,
    profile_lines, record, scope, thread, uncounted,
};

#[doc(hidden)]
pub use opcount_counters::__private;

#[cfg(feature = "studies")]
pub mod analysis;
#[cfg(feature = "studies")]
pub use {
    analysis::{Formula, Study},
    opcount_laws::{Error, ErrorKind, Result},
    opcount_reports as reports,
};

#[cfg(feature = "harness")]
pub mod harness;

#[cfg(feature = "catalogue")]
#[doc(inline)]
pub use opcount_algorithms as algorithms;
#[cfg(feature = "catalogue")]
#[doc(inline)]
pub use opcount_catalogue::{self as catalogue, papers};
#[cfg(feature = "catalogue")]
#[doc(inline)]
pub use opcount_files::{input, scheme};

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;

/// The manual's Rust examples, as doctests.
#[cfg(all(doctest, feature = "cli"))]
mod manual {
    #[doc = include_str!("../README.md")]
    struct Readme;
    #[doc = include_str!("../docs/your-code.md")]
    struct YourCode;
    #[doc = include_str!("../docs/counting.md")]
    struct Counting;
    #[doc = include_str!("../docs/formulas.md")]
    struct Formulas;
    #[doc = include_str!("../docs/output.md")]
    struct Output;
    #[doc = include_str!("../docs/schemes.md")]
    struct Schemes;
    #[doc = include_str!("../tests/released/manual.md")]
    struct Released;
}
