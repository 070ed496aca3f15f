//! Small kernels, as a user would write them, with and without `#[counted]`.
#![allow(clippy::needless_range_loop)]

use crate::Bench;
use opcount::Counted;
use std::hint::black_box;

macro_rules! with_and_without {
    ($($kernel:item)*) => {
        mod bare { $(#[inline(never)] $kernel)* }
        #[opcount::counted]
        mod annotated { $(#[inline(never)] $kernel)* }
        #[opcount::counted(unless_plain = T)]
        mod gated { $(#[inline(never)] $kernel)* }
    };
}

with_and_without! {
    pub fn ijk<T: Copy + num_traits::NumAssign>(a: &[T], b: &[T], c: &mut [T], n: usize) {
        for i in 0..n {
            for j in 0..n {
                let mut s = T::zero();
                for k in 0..n {
                    s += a[i * n + k] * b[k * n + j];
                }
                c[i * n + j] = s;
            }
        }
    }

    pub fn ikj<T: Copy + num_traits::NumAssign>(a: &[T], b: &[T], c: &mut [T], n: usize) {
        for i in 0..n {
            for k in 0..n {
                let x = a[i * n + k];
                for (z, &y) in c[i * n..][..n].iter_mut().zip(&b[k * n..][..n]) {
                    *z += x * y;
                }
            }
        }
    }

    pub fn ikj_indexed<T: Copy + num_traits::NumAssign>(a: &[T], b: &[T], c: &mut [T], n: usize) {
        for i in 0..n {
            for k in 0..n {
                let x = a[i * n + k];
                for j in 0..n {
                    c[i * n + j] += x * b[k * n + j];
                }
            }
        }
    }

    pub fn horner<T: Copy + num_traits::NumAssign>(a: &[T], b: &[T], c: &mut [T], _: usize) {
        let x = b[1];
        let mut s = a[a.len() - 1];
        for i in (0..a.len() - 1).rev() {
            s = s * x + a[i];
        }
        c[0] = s;
    }

    pub fn dot<T: Copy + num_traits::NumAssign>(a: &[T], b: &[T], c: &mut [T], _: usize) {
        let mut s = T::zero();
        for i in 0..a.len() {
            s += a[i] * b[i];
        }
        c[0] = s;
    }

    pub fn stencil<T: Copy + num_traits::NumAssign>(a: &[T], b: &[T], c: &mut [T], _: usize) {
        let weight = b[1];
        for i in 1..a.len() - 1 {
            c[i] = (a[i - 1] + a[i] + a[i + 1]) * weight;
        }
    }

    pub fn filter<T: Copy + num_traits::NumAssign>(a: &[T], b: &[T], c: &mut [T], _: usize) {
        for i in 0..a.len() - 64 {
            let mut s = T::zero();
            for k in 0..64 {
                s += b[k] * a[i + k];
            }
            c[i] = s;
        }
    }

    pub fn iterator_dot<T: Copy + num_traits::NumAssign + std::iter::Sum>(a: &[T], b: &[T], c: &mut [T], _: usize) {
        c[0] = a.iter().copied().zip(b).map(|(x, &y)| x * y).sum();
    }

    pub fn insertion_sort<T: Copy + PartialOrd>(a: &[T], _: &[T], c: &mut [T], n: usize) {
        let c = &mut c[..10 * n];
        c.copy_from_slice(&a[..10 * n]);
        for i in 1..c.len() {
            let key = c[i];
            let mut j = i;
            while j > 0 && c[j - 1] > key {
                c[j] = c[j - 1];
                j -= 1;
            }
            c[j] = key;
        }
    }

    pub fn bubble_sort<T: Copy + PartialOrd>(a: &[T], _: &[T], c: &mut [T], n: usize) {
        let c = &mut c[..5 * n];
        c.copy_from_slice(&a[..5 * n]);
        for end in (1..c.len()).rev() {
            for j in 0..end {
                if c[j] > c[j + 1] {
                    c.swap(j, j + 1);
                }
            }
        }
    }
}

const N: usize = 200;

type Kernel<T> = fn(&[T], &[T], &mut [T], usize);

pub fn compare_all(bench: &mut Bench) {
    let a: Vec<f64> = (0..N * N).map(|i| (i % 7) as f64 / 8.0).collect();
    // Both sides use the same memory, since alignment alone can move a time by a tenth.
    let c = std::cell::RefCell::new(vec![0.0; N * N]);
    let plain = |kernel: Kernel<f64>| kernel(&a, &a, &mut c.borrow_mut(), black_box(N));
    let counted = |kernel: Kernel<Counted<f64>>| {
        let a = Counted::wrap_slice(&a);
        kernel(a, a, Counted::wrap_slice_mut(&mut c.borrow_mut()), black_box(N));
    };
    macro_rules! cases {
        ($($kernel:ident)*) => {$(
            let name = |observers: &str| format!("{}: {observers}", stringify!($kernel));
            let base = || plain(bare::$kernel);
            bench.compare(&name("Counted<f64>"), 1.10, base, || counted(bare::$kernel));
            bench.compare(&name("Counted<f64> and #[counted]"), 1.5, base, || counted(annotated::$kernel));
            bench.compare(&name("#[counted] on f64"), 1.5, base, || plain(annotated::$kernel));
            bench.compare(&name("unless_plain on f64"), 1.05, base, || plain(gated::$kernel));
        )*};
    }
    cases!(ijk ikj ikj_indexed horner dot stencil filter iterator_dot insertion_sort bubble_sort);
}
