//! Dijkstra's algorithm, with a heap that may hold a vertex more than once.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// `graph[u]` holds each neighbour of u, and the length of the edge to it.
pub fn dijkstra(graph: &[Vec<(usize, u64)>], source: usize) -> Vec<Option<u64>> {
    let mut distance = vec![None; graph.len()];
    let mut heap = BinaryHeap::from([Reverse((0, source))]);
    while let Some(Reverse((so_far, vertex))) = heap.pop() {
        if distance[vertex].is_some() {
            continue;
        }
        distance[vertex] = Some(so_far);
        for &(next, length) in &graph[vertex] {
            if distance[next].is_none() {
                heap.push(Reverse((so_far + length, next)));
            }
        }
    }
    distance
}
