//! The three ways to count work on other threads. Run with `--features rayon`.

use opcount::{Counted, CountingPool, GlobalCounted, measure, measure_global};
use rayon::prelude::*;
use std::ops::Mul;

fn squares<T: Copy + Mul<Output = T>>(xs: &[T]) -> Vec<T> {
    xs.iter().map(|&x| x * x).collect()
}

/// Stands for a library that starts its own threads.
fn squares_on_two_threads<T: Copy + Mul<Output = T> + Send + Sync>(xs: &[T]) {
    std::thread::scope(|s| xs.chunks(xs.len() / 2).for_each(|half| _ = s.spawn(|| squares(half))));
}

fn main() -> Result<(), rayon::ThreadPoolBuildError> {
    let plain = vec![1.5; 1000];
    let xs = Counted::wrap_slice(&plain);

    let ((), scoped) = measure(|| {
        opcount::thread::scope(|s| xs.chunks(250).for_each(|part| _ = s.spawn(|| squares(part))));
    });
    let pool = CountingPool::new(4)?;
    let (_, pooled) =
        measure(|| pool.install(|| xs.par_chunks(250).map(squares).collect::<Vec<_>>()));
    let ((), global) = measure_global(|| squares_on_two_threads(GlobalCounted::wrap_slice(&plain)));

    println!("scoped threads {}, rayon {}, process-wide {}", scoped.mul, pooled.mul, global.mul);
    assert_eq!([scoped.mul, pooled.mul, global.mul], [1000; 3]);
    Ok(())
}
