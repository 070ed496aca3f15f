//! Products of long integers.

use crate::intmul;
use opcount_counters::Counted;

/// Takes the factors and the cutoff.
pub type Kernel<D> = fn(&[D], &[D], usize) -> Vec<D>;

pub struct Multiplier<D> {
    pub counted: Kernel<Counted<D>>,
    pub timed: Kernel<D>,
}

type Narrow = Multiplier<i64>;
type Wide = Multiplier<i128>;

kernels! {
    Narrow { counted timed }
    GRADE_SCHOOL = |x, y, _| intmul::grade_school(x, y);
    FOUR_WAY = intmul::four_way_down_to;
    KARATSUBA = intmul::karatsuba_down_to;
    KARATSUBA_ADDITIVE = intmul::karatsuba_additive_down_to;
}

kernels! {
    Wide { counted timed }
    TOOM3 = intmul::toom3_down_to;
}
