//! A baseline of a user's function.

use crate::Desk;

#[test]
fn every_kind_of_input_meets_the_baseline_that_it_has_just_saved() {
    let desk = Desk::new();
    for table in [
        "sorts.rs::insertion --sizes 3,9 --case all",
        "sorts.rs::insertion --sizes 3,9 --case worst",
        "sorts.rs::insertion --sizes 3,4 --exhaustive",
        "edit_distance.rs --sizes a=2,3 --sizes b=3,5",
        "lu.rs --sizes 3,9",
        "euclid.rs --sizes 3,90 --trials 7",
        "linked_list.rs --sizes 3,9",
        "growing_array.rs::GrowingArray::push --sizes 3,9 --amortised",
        "dijkstra.rs --sizes 3,9 --case all --trials 3",
        "dijkstra.rs::dijkstra --sizes 3,9 --case worst",
        "dijkstra.rs --sizes v=4,9",
        "dijkstra.rs --sizes v=4,9 --sizes e=4,20",
    ] {
        let _ = std::fs::remove_file(desk.path("b.json"));
        desk.says(
            &format!("table course/{table} --baseline b.json --update -o whole.json"),
            0,
            &[],
        );
        for file in ["b.json", "whole.json"] {
            desk.says(
                &format!("table course/{table} --baseline {file}"),
                0,
                &["Every count equals"],
            );
        }
    }
}

#[test]
fn a_graph_that_was_saved_without_its_edges_still_matches() {
    let desk = Desk::new();
    let table = "table course/dijkstra.rs --sizes 4,8 --baseline baseline-graph-500b0ff.json";
    desk.says(table, 0, &["Every count equals"]);
    let file = "baseline-graph-500b0ff.json";
    desk.write(file, &desk.read(file).replace("\"add\": 32", "\"add\": 31")).says(
        table,
        1,
        &["add", "31"],
    );
}
