//! The report of a counted program reads back as it was written.

use opcount_counters::__private::{Batch, Choices, Ending, Outcome, Panic};
use opcount_counters::{counted, measure, profile_lines};

#[counted(lines)]
fn halves(a: &[f64]) -> f64 {
    std::collections::BTreeSet::new().insert(0);
    if a.len() == 1 { a[0].sqrt() } else { halves(&a[..1]) * halves(&a[1..]) }
}

/// The outcome, after whatever the user's code has printed.
fn round_trip(outcome: &Outcome) -> Outcome {
    let earlier = Outcome::OutOfMemory.encode();
    Outcome::decode(&format!("noise \0 {earlier} 3 7 {}", outcome.encode())).unwrap()
}

#[test]
fn counts_and_a_profile_come_back_whole() {
    let profile = profile_lines(|| halves(&[4.0; 5])).1;
    let choices = Choices { count: u128::MAX, digits: 38.5, drawn: Some(vec![-1, 0, 7]) };
    let Outcome::Counted {
        counts,
        profile: read,
        result,
        choices: chosen,
        was_lazy: true,
        missed: None,
        was_denied: false,
        marks,
        reached,
        ending: Ending::Err,
        effort: 12,
        calls: None,
    } = round_trip(&Outcome::Counted {
        counts: Box::new(profile.counts().clone()),
        profile: Some(Box::new(profile.clone())),
        result: "2 é\n 3 ".to_owned(),
        choices: choices.clone(),
        was_lazy: true,
        missed: None,
        was_denied: false,
        marks: vec![(0, 9), (7, 1)],
        reached: vec![1, 7],
        ending: Ending::Err,
        effort: 12,
        calls: None,
    })
    else {
        panic!("another outcome")
    };
    assert_eq!((&*counts, &*result, chosen), (profile.counts(), "2 é\n 3 ", choices));
    assert_eq!((marks, reached), (vec![(0, 9), (7, 1)], vec![1, 7]));
    assert_eq!(Vec::from_iter(counts.unseen()), [("BTreeSet::insert", 9)]);
    assert!(!profile.lines().is_empty() && profile.levels().len() == 5);
    assert_eq!(format!("{:?}", read.unwrap()), format!("{profile:?}"));
}

#[test]
fn a_batch_and_a_panic_come_back_whole() {
    let (counts, mut batch) = (measure(|| halves(&[4.0; 3])).1, Batch::default());
    batch.add(counts.clone(), 40, 2);
    let Outcome::Many(read) = round_trip(&Outcome::Many(batch)) else { panic!("another outcome") };
    assert_eq!(Vec::from_iter(read.iter()), [(&counts, 40, 2)]);

    let (place, message) = (("a b.rs".to_owned(), 9), "1 2 \0".to_owned());
    let panic = Panic { place, is_early: true, is_overflow: false, was_denied: true, message };
    let panic = Outcome::Panicked(panic);
    assert_eq!(round_trip(&panic).encode(), panic.encode());
}

#[test]
fn half_a_report_is_none() {
    let mut batch = Batch::default();
    batch.add(measure(|| halves(&[4.0])).1, 1, 0);
    let whole = Outcome::Many(batch).encode();
    assert!((0..whole.len()).all(|end| Outcome::decode(&whole[..end]).is_none()));
}
