//! Breadth-first search. It gets a random graph, or a square one with `--args 'grid(n), 0'`.

use std::collections::VecDeque;

pub struct Graph {
    pub neighbours: Vec<Vec<usize>>,
}

/// How many edges away each vertex is, if it can be reached.
pub fn bfs(graph: &Graph, start: usize) -> Vec<Option<u32>> {
    let mut distance = vec![None; graph.neighbours.len()];
    distance[start] = Some(0);
    let mut queue = VecDeque::from([(start, 0)]);
    while let Some((vertex, steps)) = queue.pop_front() {
        for &next in &graph.neighbours[vertex] {
            if distance[next].is_none() {
                distance[next] = Some(steps + 1);
                queue.push_back((next, steps + 1));
            }
        }
    }
    distance
}

/// A square of n by n vertices, each joined to those beside it.
pub fn grid(n: usize) -> Graph {
    let mut neighbours = vec![Vec::new(); n * n];
    for vertex in 0..n * n {
        let right = (vertex % n + 1 < n).then_some(vertex + 1);
        let below = (vertex / n + 1 < n).then_some(vertex + n);
        for other in right.into_iter().chain(below) {
            neighbours[vertex].push(other);
            neighbours[other].push(vertex);
        }
    }
    Graph { neighbours }
}
