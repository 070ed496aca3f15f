//! A list of the non-zero entries, in the order of their indices.

use crate::{Block, Matrix, Ring};
use opcount_counters::counted;
use std::ops::{Add, Sub};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Entry<T> {
    pub row: usize,
    pub column: usize,
    pub value: T,
}

impl<T> Entry<T> {
    fn index(&self) -> (usize, usize) {
        (self.row, self.column)
    }
}

/// A matrix that stores only its non-zero entries.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SparseMatrix<T> {
    shape: (usize, usize),
    entries: Vec<Entry<T>>,
}

impl<T: Ring> SparseMatrix<T> {
    /// A matrix from `(row, column, value)` triples. Repeated places add up, and zeros go.
    ///
    /// # Panics
    /// If a place lies outside the matrix.
    pub fn new(
        rows: usize,
        columns: usize,
        entries: impl IntoIterator<Item = (usize, usize, T)>,
    ) -> Self {
        let entry = |(row, column, value)| {
            assert!(row < rows && column < columns, "({row}, {column}) is outside the matrix");
            Entry { row, column, value }
        };
        let mut entries: Vec<_> = entries.into_iter().map(entry).collect();
        let mut matrix =
            Self { shape: (rows, columns), entries: Vec::with_capacity(entries.len()) };
        if !entries.is_empty() {
            matrix.append(&mut entries);
        }
        matrix
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.shape.0
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.shape.1
    }

    /// The number of entries that it stores.
    pub fn non_zeros(&self) -> usize {
        self.entries.len()
    }

    /// The non-zero entries as `(row, column, value)`, row after row.
    pub fn iter(&self) -> impl Iterator<Item = (usize, usize, &T)> {
        self.entries.iter().map(|entry| (entry.row, entry.column, &entry.value))
    }

    /// The matrix of `f` of each non-zero entry.
    pub fn map<U: Ring>(&self, mut f: impl FnMut(&T) -> U) -> SparseMatrix<U> {
        SparseMatrix::new(self.rows(), self.columns(), self.iter().map(|(i, j, x)| (i, j, f(x))))
    }

    /// [`map`](Self::map) without a copy, for an `f` that gives no zero.
    #[doc(hidden)]
    pub fn into_map<U>(self, f: impl Fn(T) -> U) -> SparseMatrix<U> {
        let entry = |Entry { row, column, value }| Entry { row, column, value: f(value) };
        SparseMatrix { shape: self.shape, entries: self.entries.into_iter().map(entry).collect() }
    }

    /// The same matrix with its zeros written out.
    pub fn to_dense(&self) -> Matrix<T> {
        let mut dense = Matrix::zeros(self.rows(), self.columns());
        self.iter().for_each(|(i, j, x)| dense[(i, j)] = x.clone());
        dense
    }

    pub(super) fn occupied_rows(&self) -> impl Iterator<Item = &[Entry<T>]> {
        self.entries.chunk_by(|x, y| x.row == y.row)
    }

    pub(super) fn row(&self, i: usize) -> &[Entry<T>] {
        let rest = &self.entries[self.entries.partition_point(|entry| entry.row < i)..];
        &rest[..rest.iter().take_while(|entry| entry.row == i).count()]
    }
}

impl<T: Ring> From<&Matrix<T>> for SparseMatrix<T> {
    fn from(dense: &Matrix<T>) -> Self {
        let (rows, columns) = (dense.rows(), dense.columns());
        let entry = |(at, x): (usize, &T)| (at / columns, at % columns, x.clone());
        Self::new(rows, columns, dense.entries().iter().enumerate().map(entry))
    }
}

#[counted(unless_plain = T, lines)]
impl<T: Ring> SparseMatrix<T> {
    /// Takes terms for places after all present ones, adding up those of one place.
    pub(super) fn append(&mut self, terms: &mut Vec<Entry<T>>) {
        terms.sort_by_key(Entry::index);
        let mut terms = terms.drain(..).peekable();
        while let Some(mut sum) = terms.next() {
            while let Some(term) = terms.next_if(|term| term.index() == sum.index()) {
                sum.value += &term.value;
            }
            if !sum.value.is_zero() {
                self.entries.push(sum);
            }
        }
    }

    /// Four equal quadrants; padding an odd size with zeros costs nothing here.
    pub(crate) fn quadrants(&self) -> [Self; 4] {
        let (height, width) = (self.rows().div_ceil(2), self.columns().div_ceil(2));
        let mut parts = [(); 4].map(|()| Vec::new());
        for x in &self.entries {
            let entry =
                Entry { row: x.row % height, column: x.column % width, value: x.value.clone() };
            parts[2 * (x.row / height) + x.column / width].push(entry);
        }
        parts.map(|entries| Self { shape: (height, width), entries })
    }

    pub(super) fn join(quadrants: [Self; 4], rows: usize, columns: usize) -> Self {
        let mut entries = Vec::new();
        for (at, quadrant) in quadrants.into_iter().enumerate() {
            let (top, left) = (at / 2 * quadrant.rows(), at % 2 * quadrant.columns());
            for x in quadrant.entries {
                let (row, column) = (top + x.row, left + x.column);
                if row < rows && column < columns {
                    entries.push(Entry { row, column, value: x.value });
                }
            }
        }
        entries.sort_by_key(Entry::index);
        Self { shape: (rows, columns), entries }
    }

    /// The sum, or the difference. An entry of `other` alone is subtracted from zero.
    fn merge(&self, other: &Self, subtracts: bool) -> Self {
        let mut entries = Vec::with_capacity(self.non_zeros() + other.non_zeros());
        let mut ours = self.entries.iter().peekable();
        for y in &other.entries {
            while let Some(&Entry { row, column, ref value }) =
                ours.next_if(|x| x.index() < y.index())
            {
                entries.push(Entry { row, column, value: value.clone() });
            }
            let value = match (ours.next_if(|x| x.index() == y.index()), subtracts) {
                (Some(x), false) => x.value.clone() + &y.value,
                (Some(x), true) => x.value.clone() - &y.value,
                (None, false) => y.value.clone(),
                (None, true) => T::zero() - &y.value,
            };
            if !value.is_zero() {
                entries.push(Entry { row: y.row, column: y.column, value });
            }
        }
        for x in ours {
            entries.push(Entry { row: x.row, column: x.column, value: x.value.clone() });
        }
        Self { shape: self.shape, entries }
    }
}

impl<T: Ring> Block for SparseMatrix<T> {
    type Entry = T;
}

macro_rules! entrywise {
    ($Op:ident $op:ident $subtracts:literal) => {
        /// Panics unless the shapes agree.
        impl<T: Ring> $Op for &SparseMatrix<T> {
            type Output = SparseMatrix<T>;

            fn $op(self, other: Self) -> SparseMatrix<T> {
                assert_eq!(self.shape, other.shape, "the shapes must agree");
                self.merge(other, $subtracts)
            }
        }

        impl<T: Ring> $Op<&Self> for SparseMatrix<T> {
            type Output = Self;

            fn $op(self, other: &Self) -> Self {
                $Op::$op(&self, other)
            }
        }
    };
}
entrywise!(Add add false);
entrywise!(Sub sub true);
