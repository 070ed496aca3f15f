//! One access gives one count, however it is spelled.
#![allow(clippy::all)]
#![allow(unsafe_code, reason = "users have raw pointers")]

use crate::{counts_of, elements, operations};
use opcount_counters::counted;
use std::ops::{Index, IndexMut};

pub struct Grid(Vec<f64>);

#[counted]
impl Index<(usize, usize)> for Grid {
    type Output = f64;
    fn index(&self, (i, j): (usize, usize)) -> &f64 {
        &self.0[i * 10 + j]
    }
}

#[counted]
impl IndexMut<(usize, usize)> for Grid {
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut f64 {
        &mut self.0[i * 10 + j]
    }
}

#[counted]
impl Grid {
    fn at(&self, i: usize) -> &f64 {
        return &self.0[i];
    }
    fn at_mut(&mut self, i: usize) -> &mut f64 {
        self.0.get_mut(i).unwrap()
    }
}

#[derive(Clone, Copy)]
struct Particle {
    x: f64,
    v: f64,
}

#[counted]
fn set(x: &mut f64) {
    *x = 1.0;
}

#[counted]
fn square(x: &f64) -> f64 {
    x * x
}

/// Each body must give the same reads, writes and arithmetic on ten elements.
macro_rules! family {
    ($name:ident, $expected:expr, |$a:ident, $b:ident, $m:ident, $p:ident| $($body:block)*) => {
        #[test]
        #[allow(unused)]
        fn $name() {
            let mut first = None;
            $({
                #[counted]
                fn run($a: &mut Vec<f64>, $b: &mut [f64], $m: &mut Grid, $p: &mut [Particle]) $body
                let list = || Vec::from_iter((1..=10).map(f64::from));
                let particles = [Particle { x: 1.0, v: 2.0 }; 10];
                let go = || run(&mut list(), &mut list(), &mut Grid(list()), &mut { particles });
                assert_eq!(elements(go), $expected, "{}", stringify!($body));
                let arithmetic = format!("{:?}", operations(&counts_of(go)));
                assert_eq!(&arithmetic, first.get_or_insert(arithmetic.clone()), "{}", stringify!($body));
            })*
        }
    };
}

family! { writing, [0, 10], |a, b, m, p|
    { for i in 0..10 { a[i] = 1.0; } }
    { for i in 0..10 { m[(0, i)] = 1.0; } }
    { for i in 0..10 { *m.at_mut(i) = 1.0; } }
    { for i in 0..10 { let r = &mut m[(0, i)]; *r = 1.0; } }
    { for x in a.iter_mut() { *x = 1.0; } }
    { for x in b { let y = x; *y = 1.0; } }
    { a.iter_mut().for_each(|x| *x = 1.0); }
    { for i in 0..10 { if let Some(x) = a.get_mut(i) { *x = 1.0; } } }
    { for q in p.iter_mut() { q.x = 1.0; } }
    { for i in 0..10 { unsafe { a.as_mut_ptr().add(i).write(1.0) } } }
    { a.fill(1.0); }
    { a[..4].fill(1.0); b[4..].fill_with(|| 1.0); }
    { a.resize(20, 1.0); }
    { for _ in 0..10 { a.push(1.0); } }
    { a.extend((0..10).map(|_| 1.0)); }
    { let c: Vec<f64> = (0..10).map(|_| 1.0).collect(); }
    { let c = Vec::from_iter((0..10).map(|_| 1.0)); }
}

family! { summing, [10, 0], |a, b, m, p|
    { let mut s = 0.0; for i in 0..10 { s += a[i]; } }
    { let mut s = 0.0; for i in 0..10 { s += m[(0, i)]; } }
    { let mut s = 0.0; for i in 0..10 { s += m.at(i); } }
    { let mut s = 0.0; for i in 0..10 { s = s + *m.at(i); } }
    { let mut s = 0.0; for i in 0..10 { s += a.get(i).unwrap(); } }
    { let mut s = 0.0; for i in 0..10 { s += a.get(i).copied().unwrap_or(0.0); } }
    { let mut s = 0.0; for i in 0..10 { s += unsafe { *a.get_unchecked(i) }; } }
    { let mut s = 0.0; for i in 0..10 { s += unsafe { std::ptr::read(a.as_ptr().add(i)) }; } }
    { let mut s = 0.0; for x in a.iter() { s += x; } }
    { let mut s = 0.0; for x in a.iter() { let y = x; s += *y; } }
    { let mut s = 0.0; for x in a.iter() { let pair = (x, 1); s += pair.0; } }
    { let mut s = 0.0; for x in a.iter() { s += if true { x } else { &0.0 }; } }
    { let mut s = 0.0; for &x in &*a { s += x; } }
    { let mut s = 0.0; for (_, x) in a.iter().enumerate() { s += x.clone(); } }
    { let mut s = 0.0; for pair in a.iter().enumerate() { s += *pair.1; } }
    { let mut s = 0.0; for x in std::mem::take(a) { s += x; } }
    { let mut s = 0.0; for x in a.drain(..) { s += x; } }
    { let mut s = 0.0; while let Some(x) = a.pop() { s += x; } }
    { let mut s = 0.0; let mut it = a.iter(); while let Some(x) = it.next() { s += x; } }
    { let mut s = 0.0; let mut it = a.drain(..); while let Some(x) = it.next() { s += x; } }
    { let mut s = 0.0; let mut it = a.iter().copied(); while let Some(x) = it.next() { s += x; } }
    { let mut s = 0.0; for q in p.iter() { s += q.x; } }
    { let mut s = 0.0; for Particle { x, .. } in p.iter() { s += x; } }
    { let mut s = 0.0; for w in a.chunks(2) { let [x, y] = w else { return }; s += x; s += y; } }
    { let mut s = 0.0; a.iter().for_each(|x| s += x); }
    { a.iter().sum::<f64>(); }
    { let items = a.iter(); let s: f64 = items.sum(); }
    { a.iter().copied().sum::<f64>(); }
    { a.iter().map(|x| *x).sum::<f64>(); }
    { p.iter().map(|q| &q.x).sum::<f64>(); }
    { (0..10).map(|i| a[i]).sum::<f64>(); }
    { std::mem::take(a).into_iter().sum::<f64>(); }
    { let items = std::mem::take(a).into_iter(); items.rev().sum::<f64>(); }
    { a.iter().fold(0.0, |s, x| s + x); }
    { a.iter().fold(0.0, std::ops::Add::add); }
    { let add = |s: f64, x: &f64| s + x; a.iter().fold(0.0, add); }
}

family! { filtering, [10, 0], |a, b, m, p|
    { for i in 0..10 { if a[i] > 0.0 {} } }
    { a.iter().filter(|&x| *x > 0.0).count(); }
    { a.iter().filter(|x| **x > 0.0).count(); }
    { a.iter().filter(|&&x| x > 0.0).count(); }
    { a.iter().filter(|x| *x > &0.0).count(); }
    { a.iter().enumerate().filter(|(_, x)| **x > 0.0).count(); }
    { a.iter().copied().filter(|x| *x > 0.0).count(); }
    { a.drain(..).filter(|&x| x > 0.0).count(); }
    { (0..10).filter(|&i| a[i] > 0.0).count(); }
    { p.iter().filter(|q| q.x > 0.0).count(); }
    { a.iter().all(|x| x.gt(&0.0)); }
    { a.iter().position(|x| x == &10.0); }
    { a.contains(&10.0); }
    { a.as_slice().contains(&11.0); }
}

family! { comparing_neighbours, [18, 0], |a, b, m, p|
    { for i in 0..9 { let _ = a[i] < a[i + 1]; } }
    { let less = |x: &f64, y: &f64| x < y; for i in 0..9 { less(&a[i], &a[i + 1]); } }
    { let less = |i: usize| a[i] < a[i + 1]; for i in 0..9 { less(i); } }
    { for i in 0..9 { a[i].partial_cmp(&a[i + 1]); } }
    { for i in 0..9 { let (x, y) = (&a[i], &a[i + 1]); let _ = x < y; } }
    { a.windows(2).all(|w| w[0] < w[1]); }
    { a.iter().zip(&a[1..]).all(|(x, y)| x < y); }
    { a.iter().max_by(|x, y| x.total_cmp(y)); }
    { a[1..].iter().eq(b[1..].iter()); }
}

family! { multiplying_pairs, [20, 0], |a, b, m, p|
    { let mut s = 0.0; for i in 0..10 { s += a[i] * b[i]; } }
    { a.iter().zip(b.iter()).map(|p| p.0 * p.1).sum::<f64>(); }
    { a.iter().zip(b.iter()).map(|(x, y)| x * y).sum::<f64>(); }
    { a.iter().zip(b.iter()).map(|(&x, &y)| x * y).sum::<f64>(); }
    { a.drain(..).zip(b.iter().cloned()).map(|(x, y)| x * y).sum::<f64>(); }
    { let c = std::mem::take(a); b.iter().zip(c).map(|(x, y)| x * y).sum::<f64>(); }
    { let mut s = 0.0; for pair in a.iter().zip(&*b) { s += pair.0 * pair.1; } }
    { a[..1].iter().map(|x| b.iter().map(|y| x * y).sum::<f64>()).count(); }
}

family! { lending, [10, 0], |a, b, m, p|
    { for i in 0..10 { square(&a[i]); } }
    { for x in a.iter() { square(x); } }
    { for i in 0..10 { square(a.get(i).unwrap()); } }
    { for i in 0..10 { square(m.at(i)); } }
    { a.iter().map(square).count(); }
}

family! { lending_mutably, [10, 10], |a, b, m, p|
    { for i in 0..10 { set(&mut a[i]); } }
    { for x in a.iter_mut() { set(x); } }
    { for i in 0..10 { set(m.at_mut(i)); } }
    { a.iter_mut().for_each(set); }
}

family! { swapping, [10, 10], |a, b, m, p|
    { for i in 0..5 { a.swap(i, 9 - i); } }
    { for i in 0..5 { std::mem::swap(&mut a[i], &mut b[i]); } }
    { for (x, y) in a[..5].iter_mut().zip(b) { std::mem::swap(x, y); } }
    { for i in 0..5 { (a[i], b[i]) = (b[i], a[i]); } }
    { for i in 0..5 { let t = a[i]; a[i] = b[i]; b[i] = t; } }
    { a.reverse(); }
    { a[5..].swap_with_slice(&mut b[5..]); }
}

family! { copying, [10, 10], |a, b, m, p|
    { for i in 0..10 { a[i] = b[i]; } }
    { a.copy_from_slice(b); }
    { a.clone_from_slice(&b[..]); }
    { a.extend_from_slice(b); }
    { a.extend(b.iter()); }
    { a.extend(&*b); }
    { a.extend(b.iter().copied()); }
    { a.append(&mut m.0); }
    { a.extend(std::mem::take(&mut m.0)); }
    { a.extend_from_within(..); }
    { let c = b.to_vec(); }
    { let c = a.clone(); }
    { let c = Vec::from(&*b); }
    { let c = a.split_off(0); }
    { let c = b.iter().cloned().collect::<Vec<_>>(); }
    { a.rotate_left(3); }
}

family! { incrementing, [10, 10], |a, b, m, p|
    { for i in 0..10 { a[i] += 1.0; } }
    { for i in 0..10 { m[(0, i)] += 1.0; } }
    { let q = a.as_mut_ptr(); for i in 0..10 { unsafe { *q.add(i) += 1.0; } } }
    { for x in b.iter_mut() { *x = *x + 1.0; } }
    { for x in b.iter_mut() { std::ops::AddAssign::add_assign(x, 1.0); } }
}

family! { moving_particles, [20, 10], |a, b, m, p|
    { for i in 0..10 { p[i].x += p[i].v; } }
    { for i in 0..10 { let q = &mut p[i]; q.x += q.v; } }
    { for q in p { q.x += q.v; } }
    { for Particle { x, v } in p { *x += *v; } }
    { p.iter_mut().for_each(|q| q.x += q.v); }
    { for i in 0..10 { let q = p.get_mut(i).unwrap(); (*q).x += q.v; } }
}

family! { printing, [10, 0], |a, b, m, p|
    { for i in 0..10 { format!("{}", a[i]); } }
    { for x in a.iter() { format!("{}", x); } }
    { for x in a.iter() { format!("{x:5}"); } }
}
