//! Each response of a counted program reads back as it was written.

use crate::protocol::{Panic, Response, RunReport};
use opcount_counters::__private::Batch;
use opcount_counters::{counted, measure, profile_lines};
use opcount_inputs::{Choices, Ending};

#[counted(lines)]
fn halves(a: &[f64]) -> f64 {
    std::collections::BTreeSet::new().insert(0);
    if a.len() == 1 { a[0].sqrt() } else { halves(&a[..1]) * halves(&a[1..]) }
}

/// The last response, among whatever the user's code has printed.
fn round_trip(response: &Response) -> Response {
    let earlier = Response::OutOfMemory.encode();
    let mut all = Response::decode_all(&format!("noise \0 {earlier} 3 7 {}", response.encode()));
    assert_eq!(all.len(), 2);
    all.remove(1)
}

#[test]
fn counts_and_a_profile_come_back_whole() {
    let profile = profile_lines(|| halves(&[4.0; 5])).1;
    let choices = Choices { count: u128::MAX, digits: 38.5, drawn: Some(vec![-1, 0, 7]) };
    let report = RunReport {
        counts: profile.counts().clone(),
        profile: Some(profile.clone()),
        result: "2 é\n 3 ".to_owned(),
        choices: choices.clone(),
        was_lazy: true,
        missed: None,
        was_denied: false,
        marks: vec![(0, 9), (7, 1)],
        reached: vec![1, 7],
        parts: Default::default(),
        ending: Ending::Err,
        effort: 12,
        calls: None,
    };
    let Response::Counted(read) = round_trip(&Response::Counted(Box::new(report))) else {
        panic!("another response")
    };
    assert_eq!((&read.counts, &*read.result), (profile.counts(), "2 é\n 3 "));
    assert_eq!((read.choices, read.ending, read.effort), (choices, Ending::Err, 12));
    assert_eq!((read.was_lazy, read.was_denied, read.missed), (true, false, None));
    assert_eq!((read.marks, read.reached), (vec![(0, 9), (7, 1)], vec![1, 7]));
    assert_eq!(Vec::from_iter(read.counts.unseen()), [("BTreeSet::insert", 9)]);
    assert!(!profile.lines().is_empty() && profile.levels().len() == 5);
    assert_eq!(format!("{:?}", read.profile.unwrap()), format!("{profile:?}"));
}

#[test]
fn a_batch_and_a_panic_come_back_whole() {
    let (counts, mut batch) = (measure(|| halves(&[4.0; 3])).1, Batch::default());
    batch.add(counts.clone(), 40, 2);
    let Response::Many(read) = round_trip(&Response::Many(batch)) else {
        panic!("another response")
    };
    assert_eq!(Vec::from_iter(read.iter()), [(&counts, 40, 2)]);

    let (place, message) = (("a b.rs".to_owned(), 9), "1 2 \0".to_owned());
    let panic = Panic { place, is_early: true, is_overflow: false, was_denied: true, message };
    let panic = Response::Panicked(panic);
    assert_eq!(round_trip(&panic).encode(), panic.encode());
}

#[test]
fn half_a_report_is_none() {
    let mut batch = Batch::default();
    batch.add(measure(|| halves(&[4.0])).1, 1, 0);
    let whole = Response::Many(batch).encode();
    assert!((0..whole.len()).all(|end| Response::decode_all(&whole[..end]).is_empty()));
}
