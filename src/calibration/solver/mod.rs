//! Pictures in, magnifications out.
//!
//! `chain` aligns each stop with the one before. `network` adds links between stops that are further
//! apart, and to the pictures that were taken coming down. `joint_fit` fits one lens to them all.
//! Each fit is made again without each part of the picture, and the differences widen the uncertainty.
//! `turns/` finds what a sweep cannot: the focal length and the distortion of the wide end itself.

mod chain;
mod distortion;
mod geometry;
mod joint_fit;
mod least_squares;
mod network;
mod parts;
mod refusal;
mod shots;
mod turns;
mod unknowns;

use std::collections::HashMap;

pub use chain::Chain;
pub use geometry::Geometry;
pub use refusal::{Refusal, RefusalCause};
pub use shots::{Shot, Shots, View};

pub use turns::{TurnRefusal, ViewPlacement, WideCamera, WideEnd, place, solve_turns};

use distortion::Distortion;
pub use joint_fit::Fitted;
use joint_fit::JointFit;
use network::Network;

use crate::model::Raw;

/// A magnification whose uncertainty is above this share counts as not measured.
pub const MAX_UNCERTAINTY: f64 = 0.01;

/// The factor on the uncertainty of stops after a left-out picture. Whatever spoilt it may have affected its neighbours.
const DOUBT_AFTER_A_GAP: f64 = 1.5;
/// The factor on the uncertainty of the last stop before the detail runs out. If the lens is losing
/// focus, that picture is already blurred, and blur makes things look larger.
const DOUBT_BEFORE_A_BLANK: f64 = 2.0;

/// The pictures that could be measured, and why the rest could not.
pub struct Solution {
    /// The fit of each measured picture, keyed by its index in `Shots`.
    pub pictures: HashMap<usize, Fitted>,
    /// The measured stops, and the reason if they end early.
    pub chain: Chain,
}

/// Solves the whole sweep together. `first_distortion` is the wide end's, if it is known.
pub fn solve(shots: &mut Shots, chain: Chain, first_distortion: Option<Distortion>) -> Solution {
    let corner = shots.size().map_or(1.0, |size| size.corner());
    let mut network = Network::new(shots, chain);
    while network.chain.stops.len() > 1 {
        let numbered = network.numbered();
        let fit = JointFit::new(
            &numbered.estimates,
            &numbered.links,
            corner,
            first_distortion,
        );
        if let Some(number) = fit.as_ref().and_then(JointFit::contradicted_link) {
            let link = &numbered.links[number];
            network.drop_link([link.first, link.second].map(|picture| numbered.shots[picture]));
            continue;
        }
        let Some(mut fitted) = fit.and_then(|fit| fit.pictures()) else {
            network.cut(network.chain.stops.len() / 2, RefusalCause::Contradiction);
            continue;
        };
        let first_gap = network.chain.left_out.iter().min();
        let before_a_blank = last_stop_before_a_blank(&network.chain);
        for (shot, picture) in numbered.shots.iter().zip(&mut fitted) {
            if first_gap.is_some_and(|gap| shots[*shot].position > *gap) {
                picture.uncertainty *= DOUBT_AFTER_A_GAP;
            }
            if before_a_blank.is_some_and(|last| shots[*shot].position >= last) {
                picture.uncertainty *= DOUBT_BEFORE_A_BLANK;
            }
        }
        let stops = &fitted[..network.chain.stops.len()];
        if let Some(stop) = stops.iter().position(|stop| !is_measured(stop)) {
            let is_misfit = 2.0 * stops[stop].misfit > stops[stop].uncertainty;
            network.cut(
                // The trouble may come from pictures at longer zooms, so those go first.
                stop.max(stops.len() * 3 / 4).max(1),
                if is_misfit {
                    RefusalCause::PartsDisagree
                } else {
                    RefusalCause::TooUncertain
                },
            );
            continue;
        }
        let pictures = numbered.shots.into_iter().zip(fitted);
        return Solution {
            pictures: pictures.filter(|(_, fitted)| is_measured(fitted)).collect(),
            chain: network.chain,
        };
    }
    Solution {
        pictures: HashMap::new(),
        chain: network.chain,
    }
}

fn last_stop_before_a_blank(chain: &Chain) -> Option<Raw> {
    let last = chain.stops.last()?;
    (chain.refusal.as_ref()?.cause == RefusalCause::Blank).then_some(last.position)
}

fn is_measured(fitted: &Fitted) -> bool {
    fitted.uncertainty <= MAX_UNCERTAINTY
}
