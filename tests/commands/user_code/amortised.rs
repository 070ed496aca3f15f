//! The cost of calls in a row.

use crate::Desk;

#[test]
fn the_three_textbook_cases_give_their_results() {
    let desk = Desk::new();
    let (array, counter, queue) =
        ("growing_array.rs::GrowingArray::push", "counter.rs", "queue.rs::dequeue");
    for (subject, claim) in [
        (array, "array_writes '(n + 2^ceil(log2(n)) - 1)/n'"),
        (array, "array_writes '2^ceil(log2(n))/2 + 1' --stat max"),
        (counter, "array_writes '2 - popcount(n)/n'"),
        (counter, "array_writes 'floor(log2(n)) + 1' --stat max"),
        (queue, "passes 1"),
        (queue, "passes n --stat max"),
    ] {
        desk.says(
            &format!("check course/{subject} --amortised {claim} --sizes 2..20"),
            0,
            &["n calls in a row"],
        );
    }
    desk.says(
        &format!("table course/{counter} --amortised --sizes 64 --plot p.svg"),
        0,
        &["array writes, max"],
    );
    assert!(
        ["each call", "mean so far", "array writes"]
            .iter()
            .all(|it| desk.read("p.svg").contains(it))
    );
}

#[cfg(target_os = "linux")]
#[test]
fn the_work_of_a_call_is_judged_on_the_mean_or_on_the_dearest() {
    let desk = Desk::new();
    desk.says("check course/queue.rs::dequeue --amortised 'O(1)'", 0, &["holds"]);
    desk.says("check course/queue.rs::dequeue --amortised 'O(1)' --stat max", 1, &["fails"]);
    desk.write("f.rs", "pub fn push(all: &mut Vec<u64>, key: u64) { all.insert(0, key) }");
    desk.says("check f.rs --amortised 'O(1)'", 1, &["fails", "empty at first"]);
}

#[test]
fn a_structure_may_give_its_next_state() {
    let source = "pub struct Node(i32, Option<Box<Node>>);
        pub fn append(list: Option<Box<Node>>, key: i32) -> Box<Node> {
            match list { None => Box::new(Node(key, None)), Some(it) => Box::new(Node(it.0, Some(append(it.1, key)))) }
        }";
    let desk = Desk::new();
    desk.write("f.rs", source).says(
        "check f.rs --amortised calls '(n + 1)/2' --sizes 1..9",
        0,
        &["holds"],
    );
}

#[test]
fn what_has_no_calls_in_a_row_is_refused() {
    let desk = Desk::new();
    desk.says("table course/power.rs --amortised", 2, &["keeps none"]);
    desk.says("table course/counter.rs --amortised --trials 3", 2, &["take the place of trials"]);
    desk.says(
        "profile course/counter.rs --amortised",
        2,
        &["--amortised does not apply to this command"],
    );
    desk.says("table horner --amortised", 2, &["applies to your own"]);
}
