//! Least squares with a handful of unknowns.

use nalgebra::{Const, SMatrix, SVector};

/// A symmetric matrix by rows. Only its lower triangle is read.
pub type Matrix<const N: usize> = [[f64; N]; N];

/// An unknown counts as settled if the unknowns before it leave this share of its variation unexplained.
const MIN_UNEXPLAINED_SHARE: f64 = 1e-9;

/// A positive definite matrix, factored so that equations in it are quick to solve.
pub struct Solver<const N: usize>(nalgebra::Cholesky<f64, Const<N>>);

impl<const N: usize> Solver<N> {
    /// `None` if the equations do not settle every unknown.
    pub fn new(rows: Matrix<N>) -> Option<Self> {
        let factored = SMatrix::<f64, N, N>::from(rows).transpose().cholesky()?;
        let is_settled =
            |at: usize| factored.l_dirty()[(at, at)].powi(2) > MIN_UNEXPLAINED_SHARE * rows[at][at];
        (0..N).all(is_settled).then_some(Self(factored))
    }

    /// The first half of solving. Each result's square is what its unknown explains, beyond those before it.
    pub fn whiten(&self, values: [f64; N]) -> [f64; N] {
        let mut values = SVector::from(values);
        (self.0.l_dirty()).solve_lower_triangular_unchecked_mut(&mut values);
        values.into()
    }

    pub fn solve(&self, values: [f64; N]) -> [f64; N] {
        self.0.solve(&SVector::from(values)).into()
    }

    /// One column of the inverse.
    pub fn inverse_column(&self, column: usize) -> [f64; N] {
        self.solve(std::array::from_fn(|row| f64::from(row == column)))
    }
}

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The median, or the lower of the two middle values. `None` if there are no values.
pub fn median(mut values: Vec<f64>) -> Option<f64> {
    let middle = values.len().checked_sub(1)? / 2;
    Some(*values.select_nth_unstable_by(middle, f64::total_cmp).1)
}
