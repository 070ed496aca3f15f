//! Operators and calls that compile, or run, only because of some fine point of Rust.
#![allow(clippy::all, unused_parens, unused_braces, arithmetic_overflow)]
#![allow(unsafe_code, reason = "users have mutable statics")]

twice! {
    use std::cell::RefCell;
    use std::collections::{BTreeMap, BTreeSet};
    use std::fmt::Debug;
    use std::num::Wrapping;
    use std::panic::catch_unwind;

    struct Cursor { at: usize, items: Vec<i32> }
    impl Cursor {
        fn advance(&mut self) -> usize { self.at += 1; self.at }
        fn copied_first(&mut self) -> impl Debug + use<> {
            self.at += self.advance();
            self.items.insert(self.items.len(), self.at as i32);
            (self.at < self.advance(), self.at * self.advance(), self.at == { self.at = 0; 3 })
        }
    }

    fn settled_later() -> impl Debug {
        let (mut small, mut real, one) = (0, 0.0, 1);
        for _ in 0..3 {
            small = small * 2 + one;
            real += -0.5 * 3.0;
        }
        let shifted = 1 << small;
        let mut rows = Vec::new();
        let copy = rows.clone();
        rows.push(copy.len() as u8 + small);
        let mut map = BTreeMap::new();
        map.insert(0, 1);
        map.remove(&7u16);
        let parsed: i64 = "4".parse::<i64>().unwrap() * i64::from(small) + &Default::default() as &i64;
        fn take(a: u8, b: f32, c: u64) -> impl Debug { (a, b, c) }
        (take(small, real, shifted), rows, map, parsed, -128i8 + -(small as i8) * 0)
    }

    const WIDTH: usize = 2 * 3;
    static mut TICKS: u32 = 0;

    fn constant<const N: usize>() -> (&'static usize, &'static i32, [u8; WIDTH - 4], u32) {
        const INNER: usize = WIDTH + 1;
        let ticks = unsafe { TICKS += 2; TICKS * 3 };
        (&(N * INNER + size_of::<u16>()), &-(1 + 2), [1; WIDTH - 4], ticks % 2 + const { 1 + 1 })
    }

    fn promoted_list(x: i32) -> Option<&'static i32> { [1, 2, 3].iter().find(|y| **y > x) }

    fn overflows(x: u8) -> impl Debug {
        let message = |run: Result<u8, Box<dyn std::any::Any + Send>>| run.map_err(|why| format!("{:?}", why.downcast_ref::<&str>()));
        [catch_unwind(|| x + 200), catch_unwind(|| x / (x - x)), catch_unwind(|| [x, x, x].iter().sum())].map(message)
    }

    fn exits(a: &[i32]) -> Option<i32> {
        let mut s = -a.first()? + a.get(1)? * -*a.last()?;
        s -= a.iter().max()? - if s > 100 { return None } else { 1 };
        Some(s + a.get(9).or(a.first())?)
    }

    fn coercions(text: String, boxed: Box<String>) -> impl Debug {
        fn length(text: &String) -> usize { text.len() }
        let joined = text.clone() + &boxed + if text.is_empty() { "" } else { &text };
        let some: Option<&str> = Some("a");
        let maybe = || Some(boxed.clone());
        (length(&boxed.clone()), joined, some == Some(&text), (|| Some(length(&maybe()?.clone()) + 1))())
    }

    struct Noisy<'a>(i32, &'a RefCell<Vec<i32>>);
    impl Drop for Noisy<'_> {
        fn drop(&mut self) { self.1.borrow_mut().push(-self.0); }
    }
    impl Noisy<'_> {
        fn get(&self) -> i32 { self.1.borrow_mut().push(self.0); self.0 }
    }
    impl std::ops::AddAssign<i32> for Noisy<'_> {
        fn add_assign(&mut self, more: i32) { self.1.borrow_mut().push(more * 100); }
    }

    fn order() -> Vec<i32> {
        let log = RefCell::new(Vec::new());
        let noisy = |k| Noisy(k, &log);
        let mut rows = vec![vec![1, 2, 3]; 3];
        rows[noisy(1).get() as usize][0] += noisy(2).get() * noisy(3).get();
        rows[noisy(2).get() as usize][noisy(1).get() as usize..].fill(noisy(4).get());
        let mut own = [noisy(5)];
        own[noisy(0).get() as usize] += noisy(6).get();
        let _ = (noisy(7).get() < noisy(8).get(), Wrapping(noisy(9).get()) - Wrapping(1));
        let _ = (rows[0].contains(&noisy(10).get()), noisy(11).get());
        drop(own);
        log.take()
    }

    fn borrows_in_loops(words: &[&str]) -> usize {
        let mut total = 0;
        for word in words {
            let owned = word.to_string();
            let mut letters = owned.chars().peekable();
            let near = &mut letters;
            total += near.by_ref().take(1).count() + usize::from(owned.as_str() < "b");
            total += near.map(|c| c as usize).max().unwrap_or(0) + near.count();
        }
        total
    }

    #[derive(Debug, PartialEq, Eq, PartialOrd)]
    struct Backwards(i32);
    impl Ord for Backwards {
        fn cmp(&self, other: &Self) -> std::cmp::Ordering { other.0.cmp(&self.0) }
    }

    fn library(mut a: Vec<i32>) -> impl Debug {
        let mut odd = vec![Backwards(2), Backwards(1), Backwards(3)];
        odd.sort();
        let mut sorted = |k| { a.sort(); a.insert(0, k); a.contains(&k) };
        let found = sorted(1);
        let set: BTreeSet<_> = a.iter().copied().collect();
        let parsed = "1 x".split(' ').map(str::parse::<i32>).collect::<Result<Vec<_>, _>>();
        let mut letters = "abc".chars();
        letters.next();
        let (even, rest): (Vec<i32>, Vec<i32>) = a.iter().partition(|x| *x % 2 == 0);
        (odd, found, set.iter().max().copied(), parsed, letters.as_str(), even, rest, "a1".find(char::is_numeric))
    }

    fn conditional(mut a: Vec<i32>) -> Vec<i32> {
        for i in 0..2 {
            #[cfg(any())]
            { a[i] += missing * 2; }
            #[cfg(all())]
            a.reverse();
            #[allow(unused_labels)]
            'once: for x in &mut a { *x += match i { #[cfg(any())] 0 if gone > 1 => gone + 1, _ => 1 }; }
        }
        a
    }

    async fn waiting(a: &mut Vec<i32>) -> i32 {
        let mut s = 0;
        for i in 0..2 {
            a.insert(std::future::ready(i).await, s * std::future::ready(2).await + 1);
            s += a.iter().sum::<i32>();
        }
        s
    }

    fn is_sent(future: impl Future<Output = i32> + Send) -> impl Debug {
        std::pin::pin!(future).poll(&mut std::task::Context::from_waker(std::task::Waker::noop()))
    }

    pub fn everything() -> String {
        let first = (Cursor { at: 0, items: vec![] }.copied_first(), settled_later(), constant::<2>(), promoted_list(1));
        let second = (overflows(100), exits(&[1, 2]), exits(&[1]), coercions("a".into(), Box::new("b".into())));
        let third = (order(), borrows_in_loops(&["ab", "c"]), library(vec![3, 2]), conditional(vec![1, 2]));
        format!("{:?}", (first, second, third, is_sent(waiting(&mut vec![]))))
    }
}

#[test]
fn counting_operators_changes_no_result_and_no_order() {
    let (annotated, counts) = opcount_counters::measure(annotated::everything);
    assert_eq!(annotated, plain::everything());
    assert!(counts.add > 20 && counts.mul > 5);
}
