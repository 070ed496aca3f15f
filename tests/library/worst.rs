//! The worst and the best input of a study in this process.

use opcount::analysis::Random;
use opcount::{Counted, Study};

fn keys(n: usize, random: &mut Random) -> Vec<Counted<usize>> {
    Counted::wrap_vec(random.permutation(n))
}

fn insertion<T: Ord>(a: &mut [T]) {
    for i in 1..a.len() {
        let mut j = i;
        while j > 0 && a[j - 1] > a[j] {
            a.swap(j - 1, j);
            j -= 1;
        }
    }
}

#[test]
fn insertion_sort_has_its_textbook_extremes() {
    let study = Study::new("insertion", keys, |keys| insertion(keys));
    study.clone().worst("cmp").unwrap().assert_formula("cmp", "n(n - 1)/2", [1, 5, 40, 300]);
    study.clone().best("cmp").unwrap().assert_formula("cmp", "n - 1", [1, 5, 40, 300]);
    assert!(!study.worst("cmp").unwrap().check_growth("cmp", "O(n log n)").unwrap().holds());
}

#[test]
fn a_key_that_is_drawn_is_searched_for_too() {
    let input = |n, random: &mut Random| {
        (Counted::wrap_vec((0..n).collect()), Counted::new(random.below(n)))
    };
    let study = Study::new("find", input, |(keys, key)| keys.iter().position(|it| it == key))
        .takes(1..=500);
    study.clone().worst("cmp").unwrap().assert_formula("cmp", "n", [1, 7, 500]);
    study.best("cmp").unwrap().assert_formula("cmp", "1", [1, 7, 500]);
}

#[test]
fn an_input_that_fails_its_check_is_named_and_passed_over() {
    let sort = |keys: &mut Vec<Counted<usize>>| {
        let is_reversed =
            keys.len() > 5 && keys.iter().rev().map(|key| key.into_inner()).is_sorted();
        insertion(keys);
        is_reversed
    };
    let check = |_: &_, is_reversed: &bool, _: &mut _| {
        if *is_reversed { Err("reversed".to_owned()) } else { Ok(()) }
    };
    let results =
        Study::checked("picky", keys, sort, check).worst("cmp").unwrap().run([20]).unwrap();
    assert!(results.rows()[0].counts.cmp > 170);
    assert!(results.to_string().contains("failed its check"), "{results}");
}

#[test]
fn a_metric_that_cannot_be_read_is_refused() {
    assert!(Study::new("insertion", keys, |keys| insertion(keys)).worst("cmp +").is_err());
}
