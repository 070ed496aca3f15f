//! Studies of code that uses other threads. One test, so that no other starts a thread meanwhile.

use opcount::{Counted, CountingAllocator, CountingPool, Study, measure};
use rayon::prelude::*;
use std::sync::mpsc;

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator::new();

fn keys(n: usize) -> Vec<Counted<usize>> {
    Counted::wrap_vec(Vec::from_iter((0..n).map(|i| i * 7919 % n)))
}

fn notes(algorithm: impl Fn(&mut Vec<Counted<usize>>) + Send + Sync + 'static) -> String {
    Study::new("sort", |n, _| keys(n), algorithm).run([10, 2000]).unwrap().notes().concat()
}

#[test]
fn work_on_other_threads_is_counted_or_else_noticed() {
    let (study, pool) =
        (Study::new("sort", |n, _| keys(n), |a| a.par_sort()), CountingPool::new(0).unwrap());
    let results = study.trials(40).run([2000, 8000]).unwrap();
    for row in results.rows() {
        let expected = measure(|| pool.install(|| keys(row.n).par_sort())).1.cmp;
        assert_eq!(
            (row.counts.cmp, row.spread.as_ref().unwrap().min("cmp")),
            (expected, Some(expected))
        );
    }
    assert_eq!(results.notes().concat(), "");

    // Idle workers leave no trace in the heap counts.
    let copy = Study::new("copy", |n, _| keys(n), |a| a.clone()).run(1..200).unwrap();
    assert!(copy.rows().iter().all(|row| row.counts.peak_bytes == Some(8 * row.n as u64)));

    assert_eq!(notes(|a| a.sort()), "");
    assert_eq!(notes(|a| opcount::thread::scope(|s| _ = s.spawn(|| a.sort()))), "");
    assert!(
        notes(|a| std::thread::scope(|s| _ = s.spawn(|| a.sort()))).contains("work may be lost")
    );

    let (jobs, queue) = mpsc::channel::<(Vec<Counted<usize>>, mpsc::Sender<()>)>();
    std::thread::spawn(move || {
        for (mut a, _done) in queue {
            // A worker that takes the caller's core could finish before the caller has waited.
            std::thread::sleep(std::time::Duration::from_millis(5));
            a.sort();
        }
    });
    let by_worker = notes(move |a| {
        let (done, wait) = mpsc::channel();
        jobs.send((a.clone(), done)).unwrap();
        wait.recv().unwrap_err();
    });
    assert_eq!(by_worker.contains("work may be lost"), cfg!(target_os = "linux"));
}
