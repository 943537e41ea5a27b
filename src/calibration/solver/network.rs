//! Which pictures of a sweep are linked to which, so that every step is measured more than once.

use std::sync::Arc;

use super::chain::Chain;
use super::joint_fit::{PictureLink, Span};
use super::refusal::{Refusal, RefusalCause};
use super::shots::{Shots, View};
use crate::base::parallel::in_parallel;
use crate::model::Raw;
use crate::vision::{AlignmentFailure, Comparison, align_near};

/// Two pictures whose magnifications differ by up to this factor must align, if the steps between them are right.
const SURE_REACH: f64 = 2.05;
/// The largest factor in magnification across which a link is tried.
const LONGEST_REACH: f64 = 3.1;
/// A picture taken coming down must be within this factor of the magnification that the nearest stops predict.
const MAX_SLACK: f64 = 1.15;
/// The most pictures that may be left out. With more, the fault is not in single pictures, and the chain is cut.
const MAX_LEFT_OUT: usize = 3;

/// One picture that was taken coming down, and is linked to a stop.
#[derive(Clone, Copy)]
struct Descent {
    /// The picture's index in `Shots`.
    shot: usize,
    /// The index in `Shots` of the stop's picture going up.
    stop_shot: usize,
    /// The scale and shift from the sweep's first picture to this one.
    estimate: Comparison,
}

/// A pair of pictures that is to be aligned, and how they should differ.
struct Plan {
    first: usize,
    second: usize,
    expected: Comparison,
}

/// The linked pictures of a sweep. Links name pictures by their shots' numbers.
pub struct Network {
    pub chain: Chain,
    descents: Vec<Descent>,
    links: Vec<PictureLink>,
    /// The pairs of pictures that should have aligned.
    expected_links: Vec<[usize; 2]>,
    /// The pairs of pictures whose link the others contradicted.
    dropped_links: Vec<[usize; 2]>,
}

/// The pictures and links of a network, numbered afresh for a fit.
pub struct Numbered {
    /// For each picture of the fit, its index in `Shots`.
    pub shots: Vec<usize>,
    /// For each picture of the fit, its rough scale and shift from the first picture.
    pub estimates: Vec<Comparison>,
    pub links: Vec<PictureLink>,
}

impl Network {
    pub fn new(shots: &mut Shots, chain: Chain) -> Self {
        let mut network = Self {
            chain,
            descents: Vec::new(),
            links: Vec::new(),
            expected_links: Vec::new(),
            dropped_links: Vec::new(),
        };
        for stop in &network.chain.stops {
            network
                .links
                .extend(stop.step.clone().map(|alignment| PictureLink {
                    first: stop.step_from,
                    second: stop.shot,
                    span: Span::Neighbours,
                    alignment,
                }));
        }
        let mut plans = network.link_descents(shots);
        plans.extend(network.plan_longer_links());
        let found = in_parallel(&plans, |plan| {
            let [first, second] = [plan.first, plan.second].map(|shot| shots.pyramid(shot));
            align_near(&first, &second, plan.expected)
        });
        for (Plan { first, second, .. }, alignment) in plans.into_iter().zip(found) {
            network
                .links
                .extend(alignment.ok().map(|alignment| PictureLink {
                    first,
                    second,
                    span: Span::Further,
                    alignment: Arc::new(alignment),
                }));
        }
        network.drop_what_is_unconfirmed();
        network
    }

    /// Each stop gets a link to the last but one, and one to the stop at about half its magnification.
    fn plan_longer_links(&mut self) -> Vec<Plan> {
        let stops = &self.chain.stops;
        let mut plans = Vec::new();
        for to in 2..stops.len() {
            let scale_from = |from: usize| stops[to].estimate.scale / stops[from].estimate.scale;
            let furthest = (0..to - 2).find(|from| scale_from(*from) <= SURE_REACH);
            for from in [Some(to - 2), furthest]
                .into_iter()
                .flatten()
                .filter(|from| stops[*from].shot != stops[to].step_from)
            {
                if scale_from(from) <= SURE_REACH {
                    self.expected_links.push([stops[from].shot, stops[to].shot]);
                }
                if scale_from(from) <= LONGEST_REACH {
                    plans.push(Plan {
                        first: stops[from].shot,
                        second: stops[to].shot,
                        expected: self.chain.between(from, to),
                    });
                }
            }
        }
        plans
    }

    /// Links each picture that was taken coming down to the nearest stop, and plans a link to the stop before.
    fn link_descents(&mut self, shots: &mut Shots) -> Vec<Plan> {
        let descents = shots.in_order(View::Down);
        let nearest: Vec<(usize, usize)> = (descents.iter())
            .filter_map(|shot| Some((self.stop_nearest(shots[*shot].position)?, *shot)))
            .collect();
        let pairs: Vec<[usize; 2]> = (nearest.iter())
            .map(|(stop, shot)| [self.chain.stops[*stop].shot, *shot])
            .collect();
        let mut plans = Vec::new();
        for ((stop, shot), found) in nearest.into_iter().zip(shots.align_all(&pairs)) {
            let position = shots[shot].position;
            let alignment = match found {
                Ok(found) if self.is_likely(stop, position, found.comparison) => found,
                Ok(_) | Err(AlignmentFailure::OtherScene) if descents.first() == Some(&shot) => {
                    self.refuse_return(position);
                    return Vec::new();
                }
                _ => continue,
            };
            let stops = &self.chain.stops;
            let estimate = stops[stop].estimate.then(alignment.comparison);
            self.descents.push(Descent {
                shot,
                stop_shot: stops[stop].shot,
                estimate,
            });
            plans.extend(stop.checked_sub(1).map(|before| Plan {
                first: stops[before].shot,
                second: shot,
                expected: self.chain.between(before, stop).then(alignment.comparison),
            }));
            self.links.push(PictureLink {
                first: stops[stop].shot,
                second: shot,
                span: Span::Neighbours,
                alignment,
            });
        }
        plans
    }

    /// The video froze at some time after the last stop's move began, or the camera was knocked.
    fn refuse_return(&mut self, position: Raw) {
        if self.chain.refusal.is_none() {
            self.chain.take_back_last_stop();
            let cause = RefusalCause::NoReturn;
            self.chain.refusal = Some(Refusal { cause, position });
        }
    }

    /// `None` for a position in the part of the sweep that was refused.
    fn stop_nearest(&self, position: Raw) -> Option<usize> {
        let stops = &self.chain.stops;
        let distance = |stop: &usize| (stops[*stop].position - position).abs();
        let nearest = (0..stops.len()).min_by_key(distance)?;
        let refused = self
            .chain
            .refusal
            .map(|refusal| (refusal.position - position).abs());
        let is_beyond = nearest + 1 == stops.len() && position > stops[nearest].position;
        let is_refused =
            is_beyond && refused.is_some_and(|refused| refused < 4 * distance(&nearest));
        (!is_refused).then_some(nearest)
    }

    /// Whether a picture at `position` can differ so from the one at a stop.
    fn is_likely(&self, stop: usize, position: Raw, found: Comparison) -> bool {
        let stops = &self.chain.stops;
        let counts = position - stops[stop].position;
        let other = if counts > 0 {
            stop + 1
        } else {
            stop.saturating_sub(1)
        };
        let other = stops.get(other).unwrap_or(&stops[stop]);
        let slope = (other.estimate.scale / stops[stop].estimate.scale)
            .ln()
            .abs()
            / (other.position - stops[stop].position).abs().max(1) as f64;
        (found.scale.ln() - slope * counts as f64).abs() < MAX_SLACK.ln()
    }

    /// Cuts the chain at the first step that fewer than two links cross, although more should have.
    fn drop_what_is_unconfirmed(&mut self) {
        while let Some(stop) = (1..self.chain.stops.len()).find(|stop| !self.is_confirmed(*stop)) {
            self.chain.cut(stop, RefusalCause::Contradiction);
        }
    }

    /// Whether the step to this stop is sure.
    fn is_confirmed(&self, stop: usize) -> bool {
        let crosses = |pair: &[usize; 2]| matches!(pair.map(|shot| self.place_of(shot)), [Some(from), Some(to)] if from < stop && stop <= to);
        let crossing = self
            .links
            .iter()
            .filter(|link| crosses(&[link.first, link.second]))
            .count();
        let dropped = self
            .dropped_links
            .iter()
            .filter(|pair| crosses(pair))
            .count();
        let should_have_more = self.expected_links.iter().any(crosses);
        crossing > usize::from(should_have_more).max(dropped)
    }

    /// A picture's place in the chain.
    fn place_of(&self, shot: usize) -> Option<usize> {
        self.chain.stops.iter().position(|stop| stop.shot == shot)
    }

    /// Drops the least that explains a contradicted link: the link, or a picture that has had two such links.
    /// The chain is cut only where the links that are left no longer outvote the dropped ones.
    pub fn drop_link(&mut self, pair: [usize; 2]) {
        if self.place_of(pair[1]).is_none() {
            return self.descents.retain(|descent| descent.shot != pair[1]);
        }
        self.links.retain(|link| [link.first, link.second] != pair);
        self.dropped_links.push(pair);
        let is_spoilt = |shot: &usize| {
            self.dropped_links
                .iter()
                .filter(|pair| pair.contains(shot))
                .count()
                > 1
        };
        match pair
            .into_iter()
            .find(is_spoilt)
            .and_then(|shot| self.place_of(shot))
        {
            Some(place) if place + 1 == self.chain.stops.len() => {
                self.chain.cut(place, RefusalCause::Contradiction)
            }
            Some(place @ 1..) if self.chain.left_out.len() < MAX_LEFT_OUT => {
                let spoilt = self.chain.stops.remove(place);
                self.chain.left_out.push(spoilt.position);
                self.dropped_links
                    .retain(|pair| !pair.contains(&spoilt.shot));
            }
            Some(place) => self.chain.cut(place.max(1), RefusalCause::Contradiction),
            None => {}
        }
        self.drop_what_is_unconfirmed();
    }

    /// Drops the stops from this one on, and any before it that then rest on too little.
    pub fn cut(&mut self, stop: usize, cause: RefusalCause) {
        self.chain.cut(stop, cause);
        self.drop_what_is_unconfirmed();
    }

    /// The stops, in their order, and then the pictures that were taken coming down.
    pub fn numbered(&self) -> Numbered {
        let stops = self
            .chain
            .stops
            .iter()
            .map(|stop| (stop.shot, stop.estimate));
        let descents = (self.descents.iter())
            .filter(|descent| self.place_of(descent.stop_shot).is_some())
            .map(|descent| (descent.shot, descent.estimate));
        let (shots, estimates): (Vec<usize>, _) = stops.chain(descents).unzip();
        let number_of = |shot: usize| shots.iter().position(|other| *other == shot);
        let renumbered = |link: &PictureLink| {
            Some(PictureLink {
                first: number_of(link.first)?,
                second: number_of(link.second)?,
                ..link.clone()
            })
        };
        Numbered {
            links: self.links.iter().filter_map(renumbered).collect(),
            shots,
            estimates,
        }
    }
}
