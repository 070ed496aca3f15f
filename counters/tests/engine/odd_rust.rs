//! One body of odd but legal Rust, compiled with and without the attribute.
#![allow(clippy::all, unused_parens, unused_braces, non_snake_case)]

twice! {
    use std::cell::RefCell;
    use std::collections::{BTreeMap, HashMap, VecDeque};
    use std::fmt::{Debug, Write};
    use std::sync::atomic::{AtomicUsize, Ordering};

    const TABLE: [i32; 3] = [1, 2, 3];
    const LIMIT: i32 = 2;
    static COUNTER: AtomicUsize = AtomicUsize::new(0);

    const fn double(x: usize) -> usize { x * 2 }

    struct Noisy<'a>(&'static str, &'a RefCell<Vec<&'static str>>);
    impl Drop for Noisy<'_> {
        fn drop(&mut self) { self.1.borrow_mut().push(self.0); }
    }
    impl Noisy<'_> {
        fn at(&self, i: usize) -> usize { self.1.borrow_mut().push("at"); i }
    }

    fn order_of_evaluation() -> Vec<&'static str> {
        let log = RefCell::new(Vec::new());
        let mut a = vec![vec![0; 2]; 2];
        a[Noisy("i", &log).at(0)][Noisy("j", &log).at(1)] = Noisy("value", &log).at(5);
        a[Noisy("k", &log).at(1)][0] += Noisy("more", &log).at(1);
        match Noisy("scrutinee", &log).at(0) {
            0 if Noisy("guard", &log).at(0) == 0 => log.borrow_mut().push("arm"),
            _ => {}
        }
        let mut rounds = 0;
        while let 0..=1 = Noisy("test", &log).at(rounds) {
            log.borrow_mut().push("body");
            rounds += 1;
        }
        let kept = &[Noisy("extended", &log)][0];
        log.borrow_mut().push(kept.0);
        log.borrow().clone()
    }

    fn promoted() -> (&'static i32, &'static [i32]) { (&TABLE[1], &[4, 5, 6][1..]) }

    fn escaping<'a>(a: &'a [i32], k: &'a i32) -> impl Iterator<Item = i32> + 'a {
        (0..a.len()).map(|i| a[i] * *k + a.len() as i32 + k.abs() + plus(k, k))
    }

    fn escaping_mutably<'a>(a: &'a mut [i32]) -> impl FnMut(usize) + 'a { |i| a[i] += 1 }

    fn plus(x: &i32, y: &i32) -> i32 { x + y }

    fn nested_closures(a: &[i32], rows: &[Vec<i32>]) -> Vec<i32> {
        let products = a.iter().flat_map(|x| a.iter().map(|y| *x * *y + x.abs() + plus(x, y)));
        let cells = rows.iter().flat_map(|row| (0..row.len()).map(|j| row[j]));
        let borrowed = (0..rows.len()).flat_map(|i| {
            let row = &rows[i];
            (0..2).map(|j| row[j] + plus(&row[0], &1))
        });
        products.chain(cells).chain(borrowed).collect()
    }

    fn reborrows(v: &mut Vec<i32>) -> usize {
        fn grow(v: &mut Vec<i32>) { v.push(v.len() as i32); }
        grow(v);
        grow(v);
        let last = v.len() - 1;
        v[last] = v[last - 1] + v[v.len() - 1];
        v.swap(0, last);
        let (left, right) = v.split_at_mut(1);
        std::mem::swap(&mut left[0], &mut right[0]);
        (left[0], right[0]) = (right[0] + 1, left[0]);
        v.len()
    }

    struct Pair { left: Vec<i32>, right: i32, name: String }

    fn disjoint_captures() -> (i32, String) {
        let mut pair = Pair { left: vec![1], right: 2, name: "pair".into() };
        let mut bump = || pair.left[0] += 1;
        pair.right += 1;
        let name = pair.name;
        bump();
        (pair.left[0] + pair.right, name)
    }

    #[repr(C, packed)]
    #[derive(Clone, Copy)]
    struct Packed { flag: u8, value: u64, list: [u32; 2] }

    fn packed(mut p: Packed) -> u64 {
        p.value += 1;
        p.list[1] = 7;
        p.value + p.flag as u64 + p.list[1] as u64
    }

    fn inference() -> impl Debug {
        let mut late = Vec::new();
        let n = "3".parse().unwrap();
        let add = |x: u8| x + 1;
        late.push(add(n));
        let first: u8 = "4 5".split(' ').map(|x| x.parse().unwrap()).collect::<Vec<_>>()[0];
        let mut sum = 0.0;
        [1.0f32, 2.0].iter().for_each(|x| sum += x);
        let unset;
        if first > 1 { unset = 1 } else { unset = 2 }
        let boxed: Box<dyn Debug> = if n > 1 { Box::new(n) } else { Box::new("none") };
        let pointer: fn(i32) -> i32 = |x| x + LIMIT;
        (late, first, sum, unset, boxed, pointer(1), [0u8; double(1)], const { TABLE[0] + 1 })
    }

    fn patterns(values: &[Option<(i32, i32)>]) -> i32 {
        let mut total = 0;
        'outer: for value in values {
            let &Some((x, ref y)) = value else { continue };
            total += match (x, *y) {
                (LIMIT, _) => break 'outer,
                (0, z) | (z, 0) => z,
                (z @ 5..=9, _) if z > total || z == 5 => z,
                _ => 'block: { if x > 100 { break 'block 0; } x },
            };
            if let Some((a, _)) = *value && a > 0 && let [first, ..] = values && first.is_some() {
                total += a;
            } else if let None = value {
                total -= 1;
            }
        }
        let A = total;
        let total = loop { break A + 1 };
        total
    }

    fn collections() -> impl Debug {
        let mut map = HashMap::new();
        *map.entry("a".to_string()).or_insert(0) += 1;
        let mut queue = VecDeque::from([1, 2]);
        let mut text = String::new();
        while let Some(x) = queue.pop_front() && x < 8 {
            queue.push_back(x * 2);
            write!(text, "{x}{y},", y = x + 1).unwrap();
        }
        let tree = BTreeMap::from([(1u64, "one")]);
        let old = COUNTER.swap(1, Ordering::SeqCst).min(0);
        let mut boxed = Box::new(1);
        *boxed += 1;
        let cell = RefCell::new(1);
        *cell.borrow_mut() += 1;
        (map[&"a".to_string()], text[1..].to_owned(), tree[&1], old, boxed, cell, queue[0])
    }

    struct Items<'a>(std::iter::Copied<std::slice::Iter<'a, i32>>);
    struct Own;
    impl Own { fn cloned(&self) -> i32 { 7 } }

    fn named(a: &[i32]) -> std::iter::Cloned<std::slice::Iter<'_, i32>> { a.iter().cloned() }

    fn copies(a: &[i32]) -> impl Debug {
        let items = Items { 0: a.iter().copied() };
        let either = if a.len() > 1 { a.iter().copied() } else { a[..0].iter().copied() };
        (items.0.count(), either.rev().len(), Own.cloned(), named(a).sum::<i32>(), a.first().cloned())
    }

    fn exits(text: &str) -> Result<i32, std::num::ParseIntError> {
        let mut a = [0; 2];
        a[text.parse::<usize>()? % 2] = text.parse::<i32>()?.abs() + a[0];
        let b = vec![text.parse::<i32>()?; a.len()];
        let c = (|| Some(*b.get(9)? + 1))().unwrap_or(-1);
        a[0] += if c > 0 { return Ok(0) } else { c } + b[0];
        Ok(a[0] + a[1])
    }

    macro_rules! declare { ($name:ident) => { let $name = 9; }; }

    fn attributes_and_macros(x: i32) -> impl Debug {
        #[cfg(any())]
        let gone = missing[x];
        #[cfg(any())]
        { missing[x] = 1; }
        let list = [x, #[cfg(any())] missing[0], x + 1];
        declare!(y);
        let moved = String::from("moved");
        let _ = moved;
        assert_eq!(list.len(), 2, "{} is wrong", list[9 - y]);
        debug_assert_ne!(x, -1);
        { fn x<T>(t: T) -> T { t } let f = x; assert!(f(true)); }
        (list, y, moved, matches!(list[0], 1 | 2 if x > 0), (x), { x })
    }

    trait Shape {
        fn sides(&self) -> u32;
        fn corners(&self) -> u32 { self.sides() }
    }
    impl Shape for u32 { fn sides(&self) -> u32 { *self } }

    async fn later(a: &[i32]) -> i32 {
        let first = async { a[0] }.await;
        first + std::future::ready(a[1]).await
    }

    fn run_future(future: impl Future<Output = i32> + Send) -> impl Debug {
        std::pin::pin!(future).poll(&mut std::task::Context::from_waker(std::task::Waker::noop()))
    }

    pub fn everything() -> Vec<String> {
        let mut v = vec![3, 1];
        escaping_mutably(&mut v)(0);
        let values = [Some((1, 0)), None, Some((5, 1)), Some((3, 3)), Some((2, 2))];
        let shown: [&dyn Debug; 16] = [
            &order_of_evaluation(), &promoted(), &escaping(&[1, 2], &3).collect::<Vec<_>>(),
            &nested_closures(&[1, 2], &[vec![1, 2]]), &reborrows(&mut v), &disjoint_captures(),
            &packed(Packed { flag: 1, value: 2, list: [0; 2] }), &inference(), &patterns(&values),
            &collections(), &copies(&[1, 2]), &exits("3"), &exits("x"), &attributes_and_macros(1),
            &4.corners(), &run_future(later(&[1, 2])),
        ];
        shown.iter().map(|value| format!("{value:?}")).chain([format!("{v:?}")]).collect()
    }
}

#[test]
fn the_attribute_changes_no_result_and_no_order() {
    let (annotated, counts) = opcount_counters::measure(annotated::everything);
    assert_eq!(annotated, plain::everything());
    assert!(counts.array_reads.unwrap() > 50 && counts.branches.unwrap() > 10);
}
