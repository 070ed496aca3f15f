//! Blocks of a matrix that are not copies.

use super::{Block, Matrix, zeros};
use crate::Ring;
use opcount_counters::counted;
use std::borrow::Cow;
use std::ops::{Add, Index, Range, Sub};

/// A window onto a matrix, or a sum or product of such windows, which owns its entries.
#[derive(Clone)]
pub(crate) struct View<'a, T: Clone> {
    entries: Cow<'a, [T]>,
    shape: (usize, usize),
    stride: usize,
}

impl<'a, T: Clone> From<&'a Matrix<T>> for View<'a, T> {
    fn from(matrix: &'a Matrix<T>) -> Self {
        let shape = (matrix.rows, matrix.columns);
        Self { entries: Cow::Borrowed(&matrix.entries), shape, stride: shape.1 }
    }
}

impl<T: Clone> From<Matrix<T>> for View<'_, T> {
    fn from(matrix: Matrix<T>) -> Self {
        Self::owning(matrix.rows, matrix.columns, matrix.entries)
    }
}

impl<T: Clone> Index<(usize, usize)> for View<'_, T> {
    type Output = T;

    #[inline]
    fn index(&self, (i, j): (usize, usize)) -> &T {
        &self.row(i)[j]
    }
}

impl<T: Clone> View<'_, T> {
    #[inline]
    pub fn owning<'any>(rows: usize, columns: usize, entries: Vec<T>) -> View<'any, T> {
        View { entries: Cow::Owned(entries), shape: (rows, columns), stride: columns }
    }

    #[inline]
    pub fn rows(&self) -> usize {
        self.shape.0
    }

    #[inline]
    pub fn columns(&self) -> usize {
        self.shape.1
    }

    #[inline]
    pub fn row(&self, i: usize) -> &[T] {
        &self.entries[i * self.stride..][..self.columns()]
    }

    #[inline]
    pub fn part(&self, rows: Range<usize>, columns: Range<usize>) -> View<'_, T> {
        let is_empty = rows.is_empty() || columns.is_empty();
        let (start, stride) =
            if is_empty { (0, 0) } else { (rows.start * self.stride + columns.start, self.stride) };
        View {
            entries: Cow::Borrowed(&self.entries[start..]),
            shape: (rows.len(), columns.len()),
            stride,
        }
    }

    /// Blocks 11, 12, 21 and 22. The first row and column of blocks take any odd one.
    #[inline]
    pub fn quadrants(&self) -> [View<'_, T>; 4] {
        let (rows, columns) = self.shape;
        let (i, j) = (rows.div_ceil(2), columns.div_ceil(2));
        [
            self.part(0..i, 0..j),
            self.part(0..i, j..columns),
            self.part(i..rows, 0..j),
            self.part(i..rows, j..columns),
        ]
    }

    /// The equal blocks of a grid, row after row.
    pub fn grid(&self, down: usize, across: usize) -> impl Iterator<Item = View<'_, T>> {
        let (height, width) = (self.rows() / down, self.columns() / across);
        (0..down * across).map(move |at| {
            let (i, j) = (at / across * height, at % across * width);
            self.part(i..i + height, j..j + width)
        })
    }
}

#[counted(unless_plain = T, inline, lines)]
impl<T: Ring> View<'_, T> {
    /// One matrix from a grid of blocks, `across` in each row.
    pub fn join<'any>(blocks: &[View<T>], across: usize) -> View<'any, T> {
        Self::joined(blocks, across, |to, row| {
            for (z, x) in to.iter_mut().zip(row) {
                *z = x.clone();
            }
        })
    }

    /// Blocks are no entries, so looking at them is not counted; only `copy` is.
    #[counted(skip)]
    fn joined<'any>(
        blocks: &[View<T>],
        across: usize,
        copy: impl Fn(&mut [T], &[T]),
    ) -> View<'any, T> {
        let mut entries = zeros(blocks.iter().map(View::size).sum());
        let mut rest = &mut entries[..];
        for band in blocks.chunks(across) {
            for i in 0..band.first().map_or(0, View::rows) {
                for block in band {
                    copy(rest, block.row(i));
                    rest = &mut rest[block.columns()..];
                }
            }
        }
        let rows = blocks.iter().step_by(across).map(View::rows);
        View::owning(rows.sum(), blocks[..across].iter().map(View::columns).sum(), entries)
    }

    /// A copy that is cut, or padded with zeros, to the given shape.
    pub fn resized<'any>(&self, rows: usize, columns: usize) -> View<'any, T> {
        let mut entries = vec![T::zero(); rows * columns];
        for i in 0..rows.min(self.rows()) {
            for (z, x) in entries[i * columns..][..columns].iter_mut().zip(self.row(i)) {
                *z = x.clone();
            }
        }
        View::owning(rows, columns, entries)
    }

    pub fn transposed<'any>(&self) -> View<'any, T> {
        let mut entries = Vec::with_capacity(self.size());
        for j in 0..self.columns() {
            for i in 0..self.rows() {
                entries.push(self[(i, j)].clone());
            }
        }
        View::owning(self.columns(), self.rows(), entries)
    }

    pub fn map<'any>(&self, f: impl Fn(T) -> T) -> View<'any, T> {
        let mut entries = Vec::with_capacity(self.size());
        for i in 0..self.rows() {
            for x in self.row(i) {
                entries.push(f(x.clone()));
            }
        }
        View::owning(self.rows(), self.columns(), entries)
    }

    #[counted(skip)]
    fn size(&self) -> usize {
        self.rows() * self.columns()
    }

    #[counted(skip)]
    pub fn into_matrix(self) -> Matrix<T> {
        match self.entries {
            Cow::Owned(entries) => Matrix::new(self.shape.0, self.shape.1, entries),
            Cow::Borrowed(_) => self.map(|x| x).into_matrix(),
        }
    }
}

impl<T: Ring> Block for View<'_, T> {
    type Entry = T;
}

macro_rules! entrywise {
    ($Op:ident $op:ident $sign:tt $assign:tt) => {
        #[counted(unless_plain = T, inline, lines)]
        impl<'a, T: Ring> $Op for &View<'a, T> {
            type Output = View<'a, T>;

            #[inline]
            fn $op(self, other: Self) -> View<'a, T> {
                let mut entries = zeros(self.size());
                for i in 0..self.rows() {
                    let pairs = self.row(i).iter().zip(other.row(i));
                    for (z, (x, y)) in entries[i * self.columns()..].iter_mut().zip(pairs) {
                        *z = x.clone() $sign y;
                    }
                }
                View::owning(self.rows(), self.columns(), entries)
            }
        }

        /// Reuses the left side's memory, where it has its own.
        #[counted(unless_plain = T, inline, lines)]
        impl<'a, T: Ring> $Op<&Self> for View<'a, T> {
            type Output = Self;

            #[inline]
            fn $op(mut self, other: &Self) -> Self {
                let Cow::Owned(entries) = &mut self.entries else { return &self $sign other };
                for i in 0..other.rows() {
                    for (z, y) in entries[i * other.columns()..].iter_mut().zip(other.row(i)) {
                        *z $assign y;
                    }
                }
                self
            }
        }
    };
}
entrywise!(Add add + +=);
entrywise!(Sub sub - -=);
