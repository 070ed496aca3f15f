//! Dense matrices, and views of their blocks.

mod view;

use num_traits::Zero;
use std::ops::{Add, Index, IndexMut, Sub};
pub(crate) use view::View;

/// A dense matrix, stored by rows and indexed as `a[(i, j)]` from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix<T> {
    rows: usize,
    columns: usize,
    entries: Vec<T>,
}

impl<T> Matrix<T> {
    /// A matrix from its entries, row after row.
    ///
    /// # Panics
    /// Unless there are `rows * columns` of them.
    pub fn new(rows: usize, columns: usize, entries: Vec<T>) -> Self {
        assert_eq!(Some(entries.len()), rows.checked_mul(columns), "wrong number of entries");
        Self { rows, columns, entries }
    }

    /// A matrix whose entry `(i, j)` is `entry(i, j)`.
    pub fn from_fn(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> T) -> Self {
        let entries = (0..rows * columns).map(|at| entry(at / columns, at % columns)).collect();
        Self { rows, columns, entries }
    }

    /// A matrix of zeros.
    pub fn zeros(rows: usize, columns: usize) -> Self
    where
        T: Zero + Clone,
    {
        Self { rows, columns, entries: vec![T::zero(); rows * columns] }
    }

    /// The same, as room for a result; see [`zeros`].
    #[inline]
    pub(crate) fn blank(rows: usize, columns: usize) -> Self
    where
        T: Zero,
    {
        Self { rows, columns, entries: zeros(rows * columns) }
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// Every entry, without a copy.
    #[doc(hidden)]
    pub fn into_list(self) -> Vec<T> {
        self.entries
    }

    /// Row `i`.
    #[inline]
    pub fn row(&self, i: usize) -> &[T] {
        &self.entries[i * self.columns..][..self.columns]
    }

    /// Every entry, row after row.
    pub fn entries(&self) -> &[T] {
        &self.entries
    }

    pub(crate) fn entries_mut(&mut self) -> &mut [T] {
        &mut self.entries
    }

    /// The matrix of `f` of each entry.
    pub fn map<U>(&self, f: impl FnMut(&T) -> U) -> Matrix<U> {
        Matrix::new(self.rows, self.columns, self.entries.iter().map(f).collect())
    }
}

impl<T> Index<(usize, usize)> for Matrix<T> {
    type Output = T;

    #[inline]
    fn index(&self, (i, j): (usize, usize)) -> &T {
        &self.row(i)[j]
    }
}

impl<T> IndexMut<(usize, usize)> for Matrix<T> {
    #[inline]
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut T {
        &mut self.entries[i * self.columns..][..self.columns][j]
    }
}

/// Room for a result. Filling it by assignment vectorises, and `push` does not; `vec![]` would
/// call `calloc`, which is slow for the many tiny blocks of a recursion.
#[inline]
pub(crate) fn zeros<T: Zero>(count: usize) -> Vec<T> {
    let mut entries = Vec::with_capacity(count);
    entries.resize_with(count, T::zero);
    entries
}

/// A quadrant in a 2 x 2 formula: dense, sparse, or a single number.
pub(crate) trait Block:
    Sized + for<'a> Add<&'a Self, Output = Self> + for<'a> Sub<&'a Self, Output = Self>
{
    type Entry;
}

/// A reference to a [`Block`], which adds and subtracts too.
pub(crate) trait Sums<B>: Sized + Add<Output = B> + Sub<Output = B> {}

impl<B, R: Add<Output = B> + Sub<Output = B>> Sums<B> for R {}
