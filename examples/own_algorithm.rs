//! From a generic function to a table, a profile and a law.

use num_traits::Num;
use opcount::analysis::{Search, profile_report};
use opcount::{Counted, CountingAllocator, Study, counted};

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator::new();

#[counted(unless_plain = T)]
fn pairwise_squares<T: Copy + Num>(xs: &[T]) -> T {
    if xs.len() == 1 {
        return xs[0] * xs[0];
    }
    let (left, right) = xs.split_at(xs.len() / 2);
    pairwise_squares(left) + pairwise_squares(right)
}

fn main() -> opcount::Result<()> {
    let study = Study::new("squares", |n, _| vec![Counted::new(1.5); n], |xs| pairwise_squares(xs))
        .takes(1..=1 << 20)
        .space_in::<f64>()
        .timed(|n, _| vec![1.5; n], |xs| pairwise_squares(xs));

    println!("{}\n", study.run([4, 16, 64, 256])?);
    println!("{}\n", profile_report(&study.profile(16)?, &[])?);
    println!(
        "{}",
        study.fit(&["additions", "calls", "max_depth"], &Search::default())?.report(None)?
    );
    Ok(())
}
