//! The three ways to count other threads.

use crate::counts_of;
use opcount_counters::{
    Counted, GlobalCounted, assert_counts, counted, measure_global, record, thread,
};
use std::hint::black_box;
use std::panic::{AssertUnwindSafe, catch_unwind};

fn fail() {
    panic!("on purpose");
}

#[counted]
fn work() -> Counted<i64> {
    record("jobs", 1);
    let mut sum = Counted::new(0);
    for i in 0..100 {
        sum += Counted::new(i) * 2;
    }
    sum
}

#[test]
fn nested_scoped_threads_equal_the_sequential_run() {
    let parallel = counts_of(|| {
        thread::scope(|outer| {
            for _ in 0..8 {
                outer.spawn(|| thread::scope(|inner| [inner.spawn(work), inner.spawn(work)].len()));
            }
        });
    });
    assert_eq!(parallel, counts_of(|| (0..16).for_each(|_| _ = work())));
}

#[test]
fn a_panicking_worker_is_counted_whether_or_not_it_is_joined() {
    let doomed = || (work(), fail());
    let counts = counts_of(|| {
        thread::scope(|s| assert!(s.spawn(doomed).join().is_err()));
        assert!(catch_unwind(|| thread::scope(|s| _ = s.spawn(doomed))).is_err());
    });
    assert_counts!(counts, mul == 200, jobs == 2);
}

#[test]
fn the_peak_across_threads_is_the_sum_of_their_peaks() {
    let counts = counts_of(|| {
        thread::scope(|s| {
            let workers =
                [100, 200].map(|bytes| s.spawn(move || drop(black_box(vec![0u8; bytes]))));
            workers.into_iter().for_each(|worker| worker.join().unwrap());
        });
    });
    assert_counts!(counts, allocations == 2, peak_bytes == 300);
}

#[test]
fn the_global_flavour_sees_any_thread_once() {
    let x = GlobalCounted::new(1.5);
    let square = move || (0..1000).for_each(|_| _ = x * x);
    let ((inner, panicked), counts) = measure_global(|| {
        std::thread::scope(|s| (0..8).for_each(|_| _ = s.spawn(square)));
        thread::scope(|s| _ = s.spawn(square));
        square();
        let panicked = std::thread::spawn(move || (square(), fail())).join().is_err();
        (measure_global(|| std::thread::spawn(square).join()).1, panicked)
    });
    assert!(panicked);
    assert_eq!((inner.mul, counts.mul), (1000, 12_000));
    assert!(catch_unwind(AssertUnwindSafe(|| measure_global(fail))).is_err());
    assert_eq!(measure_global(square).1.mul, 1000);
}

#[test]
#[cfg(feature = "rayon")]
fn a_rayon_pool_counts_nested_work_and_panics() {
    use rayon::prelude::*;
    let pool = opcount_counters::CountingPool::new(8).unwrap();
    let inner = |_| pool.install(|| (0..4).into_par_iter().for_each(|_| _ = work()));
    let counts = counts_of(|| pool.install(|| (0..16).into_par_iter().for_each(inner)));
    assert_counts!(counts, mul == 6400, add == 6400, calls == 64, jobs == 64, var_writes == 6464);

    let doomed = || pool.install(|| rayon::join(work, || (work(), fail())));
    assert_counts!(
        counts_of(|| assert!(catch_unwind(AssertUnwindSafe(doomed)).is_err())),
        mul == 200
    );
}
