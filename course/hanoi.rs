//! The towers of Hanoi.

/// The moves that take n discs from peg A to peg C.
pub fn hanoi(n: u32) -> Vec<(char, char)> {
    let mut moves = Vec::new();
    shift(n, 'A', 'C', 'B', &mut moves);
    moves
}

fn shift(n: u32, from: char, to: char, spare: char, moves: &mut Vec<(char, char)>) {
    if n > 0 {
        shift(n - 1, from, spare, to, moves);
        moves.push((from, to));
        shift(n - 1, spare, to, from, moves);
    }
}
