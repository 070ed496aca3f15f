//! Linear least squares, in floats.

pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).fold(0.0, |sum, (x, y)| sum + x * y)
}

/// The inner products of some columns, from which the first few can be projected out in turn.
pub(crate) struct Gram {
    /// Row after row. Only the upper triangle is kept up.
    entries: Vec<f64>,
    size: usize,
}

impl Clone for Gram {
    fn clone(&self) -> Self {
        Self { entries: self.entries.clone(), size: self.size }
    }

    fn clone_from(&mut self, other: &Self) {
        self.entries.clone_from(&other.entries);
        self.size = other.size;
    }
}

impl Gram {
    pub fn of(columns: &[Vec<f64>]) -> Self {
        Self::weighted(columns, &vec![1.0; columns.first().map_or(0, Vec::len)])
    }

    /// Each row counts by its weight.
    pub fn weighted(columns: &[Vec<f64>], weights: &[f64]) -> Self {
        let size = columns.len();
        let mut entries = vec![0.0; size * size];
        for (i, column) in columns.iter().enumerate() {
            let column = Vec::from_iter(column.iter().zip(weights).map(|(entry, by)| entry * by));
            (i..size).for_each(|j| entries[i * size + j] = dot(&column, &columns[j]));
        }
        Self { entries, size }
    }

    /// That of the columns with these numbers, which must rise.
    pub fn select(&self, chosen: &[usize]) -> Self {
        let mut entries = Vec::with_capacity(chosen.len().pow(2));
        chosen.iter().for_each(|&i| entries.extend(chosen.iter().map(|&j| self.at(i, j))));
        Self { entries, size: chosen.len() }
    }

    pub fn at(&self, i: usize, j: usize) -> f64 {
        self.entries[i * self.size + j]
    }

    /// Projects the first `count` columns out of the rest, after adding a `ridge` to the square of each.
    /// Gives the product of the pivots, or `None` if the columns cannot be told apart.
    pub fn eliminate(&mut self, count: usize, ridge: impl Fn(usize) -> f64) -> Option<f64> {
        let (size, mut product) = (self.size, 1.0);
        for k in 0..count {
            let (top, below) = self.entries[k * size..].split_at_mut(size);
            top[k] += ridge(k);
            let pivot = top[k];
            if pivot.is_nan() || pivot <= 0.0 {
                return None;
            }
            product *= pivot;
            for (i, row) in (k + 1..).zip(below.chunks_exact_mut(size)) {
                let factor = top[i] / pivot;
                row[i..]
                    .iter_mut()
                    .zip(&top[i..])
                    .for_each(|(entry, above)| *entry -= factor * above);
            }
        }
        Some(product)
    }

    /// The coefficients of the columns that were projected out, which best give the sum of the
    /// others with these `weights`.
    pub fn coefficients(&self, weights: &[f64]) -> Vec<f64> {
        let count = self.size - weights.len();
        let mut found = vec![0.0; count];
        for k in (0..count).rev() {
            let row = &self.entries[k * self.size..][..self.size];
            let rest = dot(&row[count..], weights) - dot(&row[k + 1..count], &found[k + 1..]);
            found[k] = rest / row[k];
        }
        found
    }
}

/// The coefficients by which the other columns, and a constant, best give the last one.
pub(crate) fn slopes(mut columns: Vec<Vec<f64>>) -> Option<Vec<f64>> {
    for column in &mut columns {
        let mean = column.iter().sum::<f64>() / column.len() as f64;
        column.iter_mut().for_each(|entry| *entry -= mean);
    }
    let mut gram = Gram::of(&columns);
    let ridges = Vec::from_iter((1..columns.len()).map(|at| 1e-13 * gram.at(at - 1, at - 1)));
    gram.eliminate(ridges.len(), |at| ridges[at]).map(|_| gram.coefficients(&[1.0]))
}
