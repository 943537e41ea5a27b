//! The normal equations of a weighted least-squares fit, built up in blocks.

use std::ops::Range;

use nalgebra::{Cholesky, DMatrix, DVector, Dyn};

/// The standard deviation that holds an unknown fixed at its expected value.
pub const EXACT: f64 = 1e-7;

/// A sum of unknowns, each given by its number and multiplied by a factor.
pub type Combination = Vec<(usize, f64)>;

/// The normal equations of some measurements, in a few quantities.
pub struct EquationBlock {
    /// The information matrix, JᵀJ, where J is the weighted Jacobian.
    pub information: DMatrix<f64>,
    /// The right-hand side, Jᵀr, where r holds the weighted residuals.
    pub pull: DVector<f64>,
}

impl EquationBlock {
    /// `rows` holds, for each measurement, its slopes in `count` quantities and then what it misses
    /// by, all divided by its standard deviation.
    pub fn new(count: usize, rows: Vec<f64>) -> Self {
        let columns = DMatrix::from_vec(count + 1, rows.len() / (count + 1), rows);
        let products = &columns * columns.transpose();
        Self {
            information: products.view((0, 0), (count, count)).into(),
            pull: products.column(count).rows(0, count).into(),
        }
    }

    /// By how much the sum of the squared misses would fall, if these quantities alone were fitted.
    pub fn explained_by(&self, quantities: Range<usize>) -> f64 {
        let (first, count) = (quantities.start, quantities.len());
        let information =
            self.information.view((first, first), (count, count)) + DMatrix::identity(count, count);
        let pull = self.pull.rows(first, count);
        information
            .cholesky()
            .map_or(0.0, |factored| factored.solve(&pull).dot(&pull))
    }
}

/// Equations for the step that improves a fit.
#[derive(Clone)]
pub struct NormalEquations {
    /// The information matrix of all the unknowns.
    information: DMatrix<f64>,
    /// The right-hand side of the equations.
    pull: DVector<f64>,
}

impl NormalEquations {
    pub fn new(unknowns: usize) -> Self {
        Self {
            information: DMatrix::zeros(unknowns, unknowns),
            pull: DVector::zeros(unknowns),
        }
    }

    /// Adds a block whose quantities are these combinations of the unknowns.
    pub fn add(&mut self, block: &EquationBlock, quantities: &[&Combination], weight: f64) {
        let unknowns = self.pull.len();
        let information = self.information.as_mut_slice();
        for (row, quantity) in quantities.iter().enumerate() {
            for &(unknown, factor) in *quantity {
                self.pull[unknown] += weight * factor * block.pull[row];
            }
            for (column, other) in quantities.iter().enumerate() {
                let entry = weight * block.information[(row, column)];
                for &(unknown, factor) in *quantity {
                    for &(other, other_factor) in *other {
                        information[unknown * unknowns + other] += entry * factor * other_factor;
                    }
                }
            }
        }
    }

    /// Adds a prior: the combination should rise by `miss`, with the standard deviation `deviation`.
    pub fn expect(&mut self, combination: &[(usize, f64)], miss: f64, deviation: f64) {
        let weight = deviation.powi(-2);
        for &(unknown, factor) in combination {
            self.pull[unknown] += weight * factor * miss;
            for &(other, other_factor) in combination {
                self.information[(unknown, other)] += weight * factor * other_factor;
            }
        }
    }

    /// `None` if the equations leave an unknown open.
    pub fn solve(self) -> Option<FitStep> {
        let factored = self.information.cholesky()?;
        let change = factored.solve(&self.pull);
        let is_finite = change.iter().all(|value| value.is_finite());
        is_finite.then_some(FitStep { change, factored })
    }
}

/// The change to each unknown that fits best, and how well that is known.
pub struct FitStep {
    pub change: DVector<f64>,
    /// The Cholesky factorisation of the information matrix.
    factored: Cholesky<f64, Dyn>,
}

impl FitStep {
    /// The standard deviation of one unknown.
    pub fn deviation(&self, unknown: usize) -> f64 {
        let count = self.change.len() - unknown;
        let mut column = DVector::zeros(count);
        column[0] = 1.0;
        let lower = (self.factored.l_dirty()).view((unknown, unknown), (count, count));
        lower.solve_lower_triangular_mut(&mut column);
        column.norm()
    }
}

/// How much of a change, from leaving some measurements out, is more than their absence explains.
pub fn unexplained(change: f64, deviation_with: f64, deviation_without: f64) -> f64 {
    (change.powi(2) - (deviation_without.powi(2) - deviation_with.powi(2)).max(0.0))
        .max(0.0)
        .sqrt()
}

pub fn value_of(combination: &[(usize, f64)], unknowns: &DVector<f64>) -> f64 {
    let terms = combination.iter();
    terms
        .map(|&(unknown, factor)| factor * unknowns[unknown])
        .sum()
}
