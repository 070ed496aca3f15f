//! Square blocks of a matrix, as a C program would pass them: a pointer and a stride.

use crate::Matrix;
use std::ops::{Deref, DerefMut, Index, IndexMut};

#[derive(Clone, Copy)]
pub struct Block<S> {
    entries: S,
    stride: usize,
}

pub type Input<'a, T> = Block<&'a [T]>;
pub type Output<'a, T> = Block<&'a mut [T]>;

pub fn input<T>(matrix: &Matrix<T>) -> Input<'_, T> {
    Block { entries: matrix.entries(), stride: matrix.columns() }
}

pub fn output<T>(matrix: &mut Matrix<T>) -> Output<'_, T> {
    Block { stride: matrix.columns(), entries: matrix.entries_mut() }
}

impl<S> Block<S> {
    /// Where quadrant 0 to 3, of order `h`, starts.
    fn start(&self, quadrant: usize, h: usize) -> usize {
        (quadrant / 2 * self.stride + quadrant % 2) * h
    }
}

impl<T> Input<'_, T> {
    pub fn quadrants(&self, h: usize) -> [Self; 4] {
        [0, 1, 2, 3].map(|quadrant| Block {
            entries: &self.entries[self.start(quadrant, h)..],
            stride: self.stride,
        })
    }
}

impl<T> Output<'_, T> {
    pub fn quadrant(&mut self, quadrant: usize, h: usize) -> Output<'_, T> {
        let start = self.start(quadrant, h);
        Block { entries: &mut self.entries[start..], stride: self.stride }
    }
}

impl<T, S: Deref<Target = [T]>> Index<(usize, usize)> for Block<S> {
    type Output = T;

    #[inline]
    fn index(&self, (i, j): (usize, usize)) -> &T {
        &self.entries[i * self.stride + j]
    }
}

impl<T, S: DerefMut<Target = [T]>> IndexMut<(usize, usize)> for Block<S> {
    #[inline]
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut T {
        &mut self.entries[i * self.stride + j]
    }
}
