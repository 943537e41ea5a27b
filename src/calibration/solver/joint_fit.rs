//! One fit of every picture of a sweep to all the links between them, and how far it can be trusted.

use std::sync::Arc;

use nalgebra::Matrix4;

use super::distortion::Distortion;
use super::geometry::{GEOMETRY_TERMS, Geometry, PLACEMENT_TERMS};
use super::least_squares::{EquationBlock, FitStep, unexplained};
use super::parts::Part;
use super::unknowns::{Course, Unknowns};
use crate::base::parallel::in_parallel;
use crate::vision::{Alignment, Comparison, PatchMatch};

const MAX_ITERATIONS: usize = 10;
/// The fit is done when no picture's growth changes by more than this.
const CONVERGED: f64 = 2e-5;
/// The coverage factor: how many standard deviations the reported uncertainty is.
const COVERAGE: f64 = 3.0;
/// The share of the growth that is added to the uncertainty, for errors that all links have in common.
const COMMON_ERROR: f64 = 0.00015;
/// A link contradicts the fit only if it is off by more than this many of its standard deviations.
const CONTRADICTION_DEVIATIONS: f64 = 5.0;
/// A link contradicts the fit only if its magnification is off by more than this share.
const CONTRADICTION_GROWTH: f64 = 0.001;
/// In a fit to one `Span` of links, the other links keep this weight, so that every picture stays connected.
const MUTED_LINK_WEIGHT: f64 = 0.02;
/// A lens is irregular if three radial terms of its own would lower the mean link's sum of squared misses by this much.
const IRREGULAR_MISFIT: f64 = 4.5;

/// Whether a link joins stops that are next to each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Span {
    Neighbours,
    Further,
}

/// The matches between two pictures, which are given by their numbers.
#[derive(Clone)]
pub struct PictureLink {
    pub first: usize,
    pub second: usize,
    pub span: Span,
    pub alignment: Arc<Alignment>,
}

impl PictureLink {
    /// The picture that its matches lead from, and the one that they lead to.
    fn wide_and_narrow(&self) -> (usize, usize) {
        if self.alignment.is_reversed {
            (self.second, self.first)
        } else {
            (self.first, self.second)
        }
    }
}

/// What the fit found of one picture.
#[derive(Clone, Copy, Debug)]
pub struct Fitted {
    pub geometry: Geometry,
    /// The uncertainty of the picture's magnification, as a share.
    pub uncertainty: f64,
    /// The part of `uncertainty` that comes from parts of the picture that disagree.
    pub misfit: f64,
    /// The uncertainty of the picture's aim, in half-diagonals.
    pub aim_uncertainty: f64,
}

/// The growth by which a link alone would correct the fit, and its standard deviation.
#[derive(Clone, Copy)]
struct Misclosure {
    growth: f64,
    deviation: f64,
}

impl Misclosure {
    fn of(block: &EquationBlock) -> Option<Self> {
        let own = GEOMETRY_TERMS;
        let information: Matrix4<f64> = block.information.fixed_view::<4, 4>(own, own).into();
        let covariance = (information + Matrix4::identity()).try_inverse()?;
        Some(Self {
            growth: (covariance * block.pull.fixed_rows::<4>(own))[0],
            deviation: covariance[(0, 0)].sqrt(),
        })
    }

    fn deviations(self) -> f64 {
        self.growth.abs() / self.deviation
    }
}

/// A fit that has converged.
pub struct JointFit<'a> {
    links: &'a [PictureLink],
    /// The wide end's distortion, if turned views have measured it.
    first_distortion: Option<Distortion>,
    unknowns: Unknowns,
    /// The equations of each link, in the order of `links`.
    blocks: Vec<EquationBlock>,
    /// How many pictures are fitted.
    pictures: usize,
    /// The distance to the pictures' corners, in pixels.
    corner: f64,
}

impl<'a> JointFit<'a> {
    /// `estimates` say roughly how each picture differs from the first. `None` if no fit is found.
    pub fn new(
        estimates: &[Comparison],
        links: &'a [PictureLink],
        corner: f64,
        first_distortion: Option<Distortion>,
    ) -> Option<Self> {
        let fit = |course: Course| {
            Self::converged(
                Unknowns::new(estimates, corner, course),
                estimates.len(),
                links,
                corner,
                first_distortion,
            )
        };
        fit(Course::Smooth)
            .filter(|smooth| smooth.radial_misfit() < IRREGULAR_MISFIT)
            .or_else(|| fit(Course::Irregular))
    }

    /// How much better the mean link would fit if its narrow picture had radial terms of its own.
    fn radial_misfit(&self) -> f64 {
        let placement = GEOMETRY_TERMS..GEOMETRY_TERMS + PLACEMENT_TERMS;
        let gain = |block: &EquationBlock| {
            block.explained_by(placement.start..placement.end + 3)
                - block.explained_by(placement.clone())
        };
        self.blocks.iter().map(gain).sum::<f64>() / self.blocks.len().max(1) as f64
    }

    fn converged(
        unknowns: Unknowns,
        pictures: usize,
        links: &'a [PictureLink],
        corner: f64,
        first_distortion: Option<Distortion>,
    ) -> Option<Self> {
        let mut fit = Self {
            links,
            first_distortion,
            unknowns,
            blocks: Vec::new(),
            pictures,
            corner,
        };
        fit.blocks = fit.blocks_of(|_| true);
        for iteration in 0..MAX_ITERATIONS {
            let step = fit.step(&fit.blocks, |_| 1.0)?;
            fit.unknowns.values += &step.change;
            fit.blocks = fit.blocks_of(|_| true);
            let has_converged =
                (0..fit.pictures).all(|picture| fit.growth_in(&step, picture).abs() < CONVERGED);
            if has_converged && iteration > 0 {
                break;
            }
        }
        Some(fit)
    }

    /// What the chosen matches of each link say.
    fn blocks_of(&self, is_chosen: impl Fn(&PatchMatch) -> bool) -> Vec<EquationBlock> {
        let block = |link: &PictureLink| {
            let (wide, narrow) = link.wide_and_narrow();
            let matches: Vec<PatchMatch> = link
                .alignment
                .matches
                .iter()
                .copied()
                .filter(&is_chosen)
                .collect();
            (self.unknowns.geometry(wide)).block(
                &self.unknowns.geometry(narrow),
                &matches,
                self.corner,
            )
        };
        self.links.iter().map(block).collect()
    }

    fn step(&self, blocks: &[EquationBlock], weight_of: impl Fn(Span) -> f64) -> Option<FitStep> {
        let mut equations = self.unknowns.likely(self.first_distortion);
        for (link, block) in self.links.iter().zip(blocks) {
            let (wide, narrow) = link.wide_and_narrow();
            equations.add(
                block,
                &self.unknowns.terms_of(wide, narrow),
                weight_of(link.span),
            );
        }
        equations.solve()
    }

    fn growth_in(&self, step: &FitStep, picture: usize) -> f64 {
        step.change[self.unknowns.growth_of(picture)]
    }

    /// The number of the link that the others contradict most, if they clearly contradict any.
    pub fn contradicted_link(&self) -> Option<usize> {
        let misclosures = self.blocks.iter().map(Misclosure::of).enumerate();
        let contradicted = misclosures.filter_map(|(number, misclosure)| {
            let misclosure = misclosure?;
            let is_clear = misclosure.deviations() > CONTRADICTION_DEVIATIONS
                && misclosure.growth.abs() > CONTRADICTION_GROWTH;
            is_clear.then_some((number, misclosure.deviations()))
        });
        let (number, _) = contradicted.max_by(|a, b| a.1.total_cmp(&b.1))?;
        Some(number)
    }

    /// How many standard deviations a picture's uncertainty is. Trouble at longer zooms does not count against it.
    fn coverage(&self, picture: usize) -> f64 {
        let growth = |picture: usize| self.unknowns.values[self.unknowns.growth_of(picture)];
        let is_wider = |other: usize| growth(other) <= growth(picture);
        let links = self
            .links
            .iter()
            .zip(&self.blocks)
            .filter(|(link, _)| is_wider(link.wide_and_narrow().0));
        let misclosures: Vec<Misclosure> = links
            .filter_map(|(_, block)| Misclosure::of(block))
            .collect();
        let squares: f64 = misclosures.iter().map(|one| one.deviations().powi(2)).sum();
        let spare_links = misclosures
            .len()
            .saturating_sub((0..self.pictures).filter(|other| is_wider(*other)).count())
            .max(1);
        COVERAGE * (squares / spare_links as f64).sqrt().max(1.0)
    }

    /// Each picture's geometry and uncertainty. That has four parts:
    ///
    /// - What the matches leave open, given how little each region of a picture can be trusted. It is
    ///   large where the scene has few edges, however well they fit. It is raised if the links
    ///   disagree by more than their own weights allow.
    /// - Half the difference between the answer from neighbours alone and that from the other links
    ///   alone. An error that every step shares adds up over many short steps, and hardly over few long ones.
    /// - The largest change that leaving out one part of the pictures makes, beyond what chance explains.
    /// - An allowance for errors that are in proportion to the growth, which no two links can show.
    pub fn pictures(&self) -> Option<Vec<Fitted>> {
        let all = self.step(&self.blocks, |_| 1.0)?;
        let only = |heard: Span| {
            self.step(&self.blocks, |span| {
                if span == heard {
                    1.0
                } else {
                    MUTED_LINK_WEIGHT
                }
            })
        };
        let (neighbours, further) = (only(Span::Neighbours)?, only(Span::Further)?);
        let without_parts = in_parallel(&Part::ALL, |part| {
            self.step(
                &self.blocks_of(|found| !part.holds(found, self.corner)),
                |_| 1.0,
            )
        });

        let fitted = |picture: usize| {
            let geometry = self.unknowns.geometry(picture);
            let growth = self.unknowns.growth_of(picture);
            let (coverage, deviation) = (self.coverage(picture), all.deviation(growth));
            let change = |without: &FitStep| {
                unexplained(
                    without.change[growth] - all.change[growth],
                    deviation,
                    without.deviation(growth),
                )
            };
            let misfit = without_parts
                .iter()
                .flatten()
                .map(change)
                .fold(0.0, f64::max);
            let disagreement =
                self.growth_in(&neighbours, picture) - self.growth_in(&further, picture);
            // Only a fit that has not converged has a step left to take.
            let unconverged = self.growth_in(&all, picture).abs();
            Fitted {
                geometry,
                misfit,
                uncertainty: coverage * (deviation + unconverged)
                    + misfit
                    + disagreement.abs() / 2.0
                    + COMMON_ERROR * geometry.growth.abs(),
                aim_uncertainty: coverage
                    * all.deviation(growth + 1).hypot(all.deviation(growth + 2)),
            }
        };
        Some((0..self.pictures).map(fitted).collect())
    }
}
