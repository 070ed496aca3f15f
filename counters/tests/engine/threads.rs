//! The three ways to count other threads.

use crate::counts_of;
use opcount_counters::{
    Counted, GlobalCounted, assert_counts, counted, measure_global, profile_lines, record, scope,
    thread,
};
use std::hint::black_box;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Barrier;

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
fn the_peak_across_threads_is_what_they_held_at_once() {
    let both = Barrier::new(2);
    let hold = |bytes: usize| drop((black_box(vec![0u8; bytes]), both.wait()));
    let together =
        counts_of(|| thread::scope(|s| _ = [100, 200].map(|n| s.spawn(move || hold(n)))));
    assert_counts!(together, allocations == 2, peak_bytes == 300);

    let use_bytes = |bytes: usize| drop(black_box(vec![0u8; bytes]));
    let nested = |n| thread::scope(|s| s.spawn(move || use_bytes(n)).join());
    let in_turn =
        counts_of(|| thread::scope(|s| _ = [100, 200].map(|n| s.spawn(move || nested(n)).join())));
    assert_counts!(in_turn, allocations == 2, peak_bytes == 200);
}

#[test]
fn memory_that_another_thread_frees_is_free() {
    let counts = counts_of(|| {
        let (sender, receiver) = std::sync::mpsc::sync_channel(0);
        thread::scope(|s| {
            s.spawn(move || receiver.iter().count());
            (0..1000).for_each(|_| sender.send(vec![1u8; 10_000]).unwrap());
            drop(sender);
        });
    });
    assert_counts!(counts, peak_bytes >= 10_000, peak_bytes <= 31_000);
}

#[test]
fn a_profile_follows_a_recursion_onto_its_workers() {
    #[counted(lines)]
    fn split(depth: u32, is_parallel: bool) {
        let half = || scope("half", || split(depth - 1, is_parallel));
        match depth {
            0 => _ = work(),
            _ if is_parallel => thread::scope(|s| _ = (s.spawn(half), s.spawn(half).join())),
            _ => _ = (half(), half()),
        }
    }
    let shape = |is_parallel| {
        let ((), profile) = profile_lines(|| split(3, is_parallel));
        let nodes =
            profile.nodes().iter().map(|node| (node.name.clone(), node.entries, node.own.mul));
        let levels = profile.levels().iter().map(|level| (level.parents.clone(), level.counts.mul));
        (
            Vec::from_iter(nodes),
            Vec::from_iter(levels),
            profile.lines()[0].times,
            profile.counts().mul,
        )
    };
    assert_eq!(shape(true), shape(false));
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

    let ((), profile) = opcount_counters::profile(|| pool.install(|| inner(0)));
    assert_eq!((profile.entries("work"), profile.own("work").mul), (4, 400));

    let doomed = || pool.install(|| rayon::join(work, || (work(), fail())));
    assert_counts!(
        counts_of(|| assert!(catch_unwind(AssertUnwindSafe(doomed)).is_err())),
        mul == 200
    );
}
