//! The shipped matrix code.
#![allow(unsafe_code, reason = "a fair base needs an allocator that can stop counting")]

use crate::Bench;
use opcount::algorithms::Matrix;
use opcount::algorithms::matmul::{
    Odd, Recursion, classical, classical_tuned, strassen, strassen_winograd,
};
use opcount::{Counted, CountingAllocator, measure};
use std::alloc::{GlobalAlloc, Layout, System};
use std::hint::black_box;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

static COUNTS_HEAP: AtomicBool = AtomicBool::new(false);

struct Switched;

// SAFETY: both sides take their memory from `System`, so either may free what the other gave.
unsafe impl GlobalAlloc for Switched {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        unsafe {
            if COUNTS_HEAP.load(Relaxed) {
                CountingAllocator::new().alloc(layout)
            } else {
                System.alloc(layout)
            }
        }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe {
            if COUNTS_HEAP.load(Relaxed) {
                CountingAllocator::new().dealloc(block, layout)
            } else {
                System.dealloc(block, layout)
            }
        }
    }
}

#[global_allocator]
static ALLOCATOR: Switched = Switched;

fn matrix(n: usize) -> Matrix<f64> {
    Matrix::from_fn(n, n, |i, j| ((i * 3 + j) % 7) as f64)
}

/// The loops of the shipped `classical`, without the attribute.
#[inline(never)]
fn unannotated_classical(a: &Matrix<f64>, b: &Matrix<f64>) -> Vec<f64> {
    let mut c = vec![0.0; a.rows() * b.columns()];
    for i in 0..a.rows() {
        for j in 0..b.columns() {
            let mut s = a[(i, 0)] * b[(0, j)];
            for k in 1..a.columns() {
                s += a[(i, k)] * b[(k, j)];
            }
            c[i * b.columns() + j] = s;
        }
    }
    c
}

pub fn compare_all(bench: &mut Bench) {
    let (plain, how) = (matrix(64), Recursion::default());
    let counted = plain.map(|&x| Counted::new(x));
    bench.compare(
        "strassen to 1x1, n = 64: all three observers",
        2.0,
        || drop(black_box(strassen(&plain, &plain, how))),
        || {
            COUNTS_HEAP.store(true, Relaxed);
            assert!(measure(|| strassen(&counted, &counted, how)).1.peak_bytes.is_some());
            COUNTS_HEAP.store(false, Relaxed);
        },
    );

    let a = matrix(200);
    let base = || drop(black_box(unannotated_classical(&a, &a)));
    bench.compare("classical on f64, over an unannotated copy", 1.05, base, || {
        drop(black_box(classical(&a, &a)))
    });

    let (a, tuned) = (matrix(1024), Recursion::new(128, Odd::Peel));
    let candidate = || drop(black_box(strassen_winograd(&a, &a, tuned)));
    bench.compare(
        "strassen-winograd over classical_tuned, n = 1024",
        1.0,
        || drop(black_box(classical_tuned(&a, &a))),
        candidate,
    );
}
