//! The 0/1 knapsack problem, with one row of its table.

/// The greatest value of some items that weigh at most `capacity` together.
pub fn knapsack(weights: &[usize], values: &[u64], capacity: usize) -> u64 {
    let mut best = vec![0; capacity + 1];
    for item in 0..weights.len() {
        for room in (0..=capacity).rev() {
            if weights[item] <= room {
                best[room] = best[room].max(best[room - weights[item]] + values[item]);
            }
        }
    }
    best[capacity]
}
