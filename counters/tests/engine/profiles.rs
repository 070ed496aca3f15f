//! Call trees and recursion levels.

use opcount_counters::{Counted, counted, measure, profile, record, scope, uncounted};

#[counted]
fn add(x: Counted<i32>, y: Counted<i32>) -> Counted<i32> {
    x + y
}

#[counted]
fn sum(xs: &[Counted<i32>]) -> Counted<i32> {
    if xs.len() == 1 {
        record("leaves", 1);
        return xs[0];
    }
    let (left, right) = xs.split_at(xs.len() / 2);
    add(sum(left), sum(right))
}

#[test]
fn recursion_is_folded_and_split_by_level() {
    let xs = [Counted::new(1); 8];
    let work = || scope("a;b", || sum(&xs)) * uncounted(|| sum(&xs));
    let (_, profile) = profile(work);
    assert_eq!(profile.counts(), &measure(work).1);

    let nodes = profile.nodes().iter();
    let tree: Vec<_> =
        nodes.map(|n| (&*n.name, n.depth, n.entries, n.own.add, n.total.add)).collect();
    assert_eq!(
        tree,
        [("all", 0, 1, 0, 7), ("a;b", 1, 1, 0, 7), ("sum", 2, 15, 0, 7), ("add", 3, 7, 7, 7)]
    );
    assert_eq!(profile.own("sum").calls, Some(15));

    let levels = profile.levels().iter();
    let levels: Vec<_> =
        levels.map(|l| (l.entries, l.counts.add, l.counts.get("leaves"))).collect();
    assert_eq!(levels, [(1, 1, Some(0)), (2, 2, Some(0)), (4, 4, Some(0)), (8, 0, Some(8))]);
    assert_eq!(profile.folded("add").unwrap(), "all;a_b;sum;add 7\n");
    assert_eq!(profile.folded("peak_bytes"), None);
}

#[test]
fn profiles_nest_and_survive_a_panic() {
    let x = Counted::new(1);
    let (inner, outer) = profile(|| {
        assert!(std::panic::catch_unwind(|| profile(|| scope("doomed", || panic!()))).is_err());
        scope("outer", || profile(|| add(x, x)).1)
    });
    assert_eq!((inner.own("add").add, outer.own("outer").add), (1, 1));
}
