//! Bilinear schemes for matrix multiplication: read, verified, run, improved and written.
//!
//! ```
//! # use opcount_files as opcount;
//! use opcount::scheme::Scheme;
//!
//! let scheme: Scheme = "a11*b11*c11 \n a12*b21*c11".parse()?;
//! assert_eq!((scheme.shape(), scheme.rank(), scheme.additions()), ([1, 2, 1], 2, 1));
//! # Ok::<(), opcount_laws::Error>(())
//! ```

mod brent;
mod improve;
mod program;
mod read;
mod run;
mod write;

use crate::input::Reader;
use crate::{Error, Result};
use num_rational::Rational64;
use opcount_algorithms::Domain;
use program::Program;
#[doc(hidden)]
pub use read::{Examined, examine_file, siblings};
use std::path::Path;

/// The limits on each side of the shape, and on the rank.
const MOST_SIDE: usize = 32;
const MOST_RANK: usize = 50_000;

/// A way to multiply an a x b by a b x c matrix with few products. A value of this type has
/// passed the Brent equations.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scheme {
    draft: Draft,
    domain: Domain,
}

/// A scheme that is not yet verified.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Draft {
    shape: [usize; 3],
    /// From the entries of A, by rows, to each product's left factor.
    left: Program,
    /// From the entries of B to each right factor.
    right: Program,
    /// From the products to the entries of C.
    out: Program,
    /// Whether the source says that it holds modulo 2 alone.
    is_mod_two: Option<bool>,
}

impl Draft {
    /// The same, with the third factor read as C transposed.
    fn transposed(mut self) -> Self {
        let [a, _, c] = self.shape;
        self.out.outputs =
            (0..a * c).map(|at| self.out.outputs[at % c * a + at / c].clone()).collect();
        self
    }
}

fn check_size(shape: [usize; 3], rank: usize) -> Result<()> {
    if shape.iter().all(|side| (1..=MOST_SIDE).contains(side)) && (1..=MOST_RANK).contains(&rank) {
        return Ok(());
    }
    let [a, b, c] = shape;
    let limits =
        format!("each side must be from 1 to {MOST_SIDE}, and the rank from 1 to {MOST_RANK}");
    Err(Error::new(format!("shape {a}x{b}x{c} with rank {rank} is beyond the limits"), limits))
}

impl std::str::FromStr for Scheme {
    type Err = Error;

    /// Reads any of the formats, recognised by content, and verifies the scheme.
    fn from_str(text: &str) -> Result<Self> {
        read::examine(text)?.verdict
    }
}

impl Scheme {
    /// Verifies a scheme from its coefficients. `u`, `v` and `w` have one row for each product,
    /// over the entries of A, B and C by rows.
    ///
    /// # Errors
    /// If the rows do not fit the shape, or do not give the product.
    pub fn new<C: Copy + Into<Rational64>>(
        shape: [usize; 3],
        u: &[Vec<C>],
        v: &[Vec<C>],
        w: &[Vec<C>],
    ) -> Result<Self> {
        check_size(shape, u.len())?;
        let [a, b, c] = shape;
        let program = |name: &str, rows: &[Vec<C>], width: usize| {
            if rows.len() != u.len() || rows.iter().any(|row| row.len() != width) {
                return Err(Error::new(
                    format!("`{name}` has the wrong size"),
                    format!("give it {} rows of {width}", u.len()),
                ));
            }
            Ok(Program::plain(
                width,
                rows.iter().map(|row| program::sparse(row.iter().map(|&c| c.into()))).collect(),
            ))
        };
        let (left, right) = (program("u", u, a * b)?, program("v", v, b * c)?);
        let out = program("w", w, a * c)?.flipped();
        brent::verify(vec![Draft { shape, left, right, out, is_mod_two: None }])
    }

    /// Reads and verifies a file. A scheme that is wrong or approximate gives an error for
    /// which [`Error::is_wrong_result`] is true.
    ///
    /// # Errors
    /// If the file cannot be read, is in no known form, or holds such a scheme.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        let verdict = examine_file(&mut Reader::default(), path.as_ref())?.verdict;
        verdict.map_err(|error| error.within(crate::input::name(path.as_ref())))
    }

    /// `[a, b, c]`: A is a x b, and B is b x c.
    pub fn shape(&self) -> [usize; 3] {
        self.draft.shape
    }

    /// The number of products.
    pub fn rank(&self) -> usize {
        self.draft.left.outputs.len()
    }

    /// The numbers over which it holds.
    pub fn domain(&self) -> Domain {
        self.domain
    }

    fn programs(&self) -> [&Program; 3] {
        [&self.draft.left, &self.draft.right, &self.draft.out]
    }

    /// The additions and subtractions as written, each shared sum once.
    pub fn additions(&self) -> usize {
        self.programs().into_iter().map(Program::additions).sum()
    }

    /// The multiplications by constants other than 1 and -1.
    pub fn scalings(&self) -> usize {
        self.programs().into_iter().map(Program::scalings).sum()
    }

    /// The exponent of the recursive method, 3 log(rank) / log(abc); `None` for 1x1x1.
    pub fn exponent(&self) -> Option<f64> {
        let volume = self.shape().iter().product::<usize>() as f64;
        Some(3.0 * (self.rank() as f64).ln() / volume.ln()).filter(|exponent| exponent.is_finite())
    }

    /// The same products, with no sums shared.
    ///
    /// # Errors
    /// If the result is over the limits of a scheme.
    pub fn expanded(&self) -> Result<Self> {
        let [left, right, out] = self.programs().map(Program::expanded);
        Ok(Self {
            draft: Draft { left: left?, right: right?, out: out?, ..self.draft },
            domain: self.domain,
        })
    }

    /// This scheme with `inner` applied to its blocks: shapes and ranks multiply.
    ///
    /// # Errors
    /// If the result is over the limits of a scheme, or fails its verification.
    pub fn tensor(&self, inner: &Self) -> Result<Self> {
        let shape = [0, 1, 2].map(|side| self.shape()[side] * inner.shape()[side]);
        check_size(shape, self.rank() * inner.rank())?;
        let (outer, inner) = (self.expanded()?.draft, inner.expanded()?.draft);
        let factor = |x: &Program, y: &Program, down: usize, across: usize| {
            let (width, (height, narrow)) =
                (outer.shape[across], (inner.shape[down], inner.shape[across]));
            x.kronecker(y, |i, j| {
                (i / width * height + j / narrow) * shape[across] + i % width * narrow + j % narrow
            })
        };
        let (left, right) =
            (factor(&outer.left, &inner.left, 0, 1)?, factor(&outer.right, &inner.right, 1, 2)?);
        let out = factor(&outer.out.flipped(), &inner.out.flipped(), 0, 2)?.flipped();
        let is_mod_two = Some(outer.is_mod_two == Some(true) || inner.is_mod_two == Some(true));
        brent::verify(vec![Draft { shape, left, right, out, is_mod_two }])
    }
}
