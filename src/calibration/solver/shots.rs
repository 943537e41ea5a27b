//! The pictures of a calibration, and the alignments between them that have been worked out.

use std::collections::{BTreeMap, HashMap};
use std::ops::Index;
use std::str::FromStr;
use std::sync::Arc;

use crate::base::Error;
use crate::base::parallel::in_parallel;
use crate::model::Raw;
use crate::vision::{
    Alignment, AlignmentFailure, Cells, Mask, Pyramid, Region, Size, StoredPicture, align,
    moving_cells,
};

/// How a picture came to be taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    /// The zoom arrived from the wide side.
    Up,
    /// The zoom arrived from the tele side.
    Down,
    /// The zoom is at the wide end, and the camera has been turned.
    Turned,
}

impl View {
    const ALL: [Self; 3] = [Self::Up, Self::Down, Self::Turned];

    pub fn name(self) -> &'static str {
        match self {
            Self::Up => "up",
            Self::Down => "down",
            Self::Turned => "turned",
        }
    }
}

impl FromStr for View {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut views = Self::ALL.into_iter();
        views
            .find(|view| text.eq_ignore_ascii_case(view.name()))
            .ok_or_else(|| {
                Error::input(format!("`{text}` is not a view"))
                    .hint("Give up or down, for the way that the zoom arrived, or turned")
            })
    }
}

/// One picture, and where the zoom was.
pub struct Shot {
    pub position: Raw,
    pub view: View,
    pub picture: StoredPicture,
}

type Aligned = Result<Arc<Alignment>, AlignmentFailure>;

/// Pictures of one size, by their numbers.
#[derive(Default)]
pub struct Shots {
    shots: Vec<Shot>,
    /// A cache of alignments, keyed by the indices of the two pictures.
    aligned: HashMap<[usize; 2], Aligned>,
    /// The cells in which the scene moved, for each zoom position with a picture from both directions.
    movement: BTreeMap<Raw, Cells<bool>>,
    /// Whether the masks ignore `movement`. Flicker and hot air can look like movement.
    pub ignores_movement: bool,
    /// The mask of each picture that needs one, keyed by the picture's index.
    masks: HashMap<usize, Arc<Mask>>,
}

impl Shots {
    /// Returns its number.
    pub fn add(&mut self, shot: Shot) -> usize {
        self.shots.push(shot);
        self.shots.len() - 1
    }

    pub fn count(&self) -> usize {
        self.shots.len()
    }

    pub fn size(&self) -> Option<Size> {
        Some(self.shots.first()?.picture.size())
    }

    /// The numbers of the pictures of one kind, from wide to tele.
    pub fn in_order(&self, view: View) -> Vec<usize> {
        let mut numbers: Vec<usize> = (0..self.shots.len()).collect();
        numbers.retain(|number| self.shots[*number].view == view);
        numbers.sort_by_key(|number| self.shots[*number].position);
        numbers
    }

    /// The part of the frame that is lit in any picture. The rest is black bars.
    pub fn lit(&self) -> Option<Region> {
        self.shots
            .iter()
            .map(|shot| shot.picture.lit)
            .reduce(Region::union)
    }

    /// A picture in the form in which it is compared.
    pub fn pyramid(&self, number: usize) -> Pyramid {
        self.shots[number]
            .picture
            .pyramid(self.masks.get(&number).cloned())
    }

    /// The largest share of a picture that is left out for moving.
    pub fn moving_share(&self) -> f64 {
        let share = |cells: &Cells<bool>| {
            cells.values.iter().filter(|moves| **moves).count() as f64 / cells.values.len() as f64
        };
        self.masks
            .values()
            .map(|mask| share(&mask.moving))
            .fold(0.0, f64::max)
    }

    /// Compares the pictures going up and coming down that are within `near` counts of each other, and masks what moved between them.
    pub fn find_masks(&mut self, near: Raw) {
        let Some((size, lit)) = self.size().zip(self.lit()) else {
            return;
        };
        let ups = self.in_order(View::Up);
        let pair_of = |down: usize| {
            let distance = |up: &usize| (self[*up].position - self[down].position).abs();
            let up = ups.iter().copied().min_by_key(distance)?;
            (distance(&up) <= near && !self.movement.contains_key(&self[up].position))
                .then_some([up, down])
        };
        let pairs: Vec<[usize; 2]> = self
            .in_order(View::Down)
            .into_iter()
            .filter_map(pair_of)
            .collect();
        let aligned: Vec<_> = pairs.iter().zip(self.align_all(&pairs)).collect();
        let found = in_parallel(&aligned, |(pair, aligned)| {
            let [up, down] = pair.map(|number| self[number].picture.pyramid(None));
            (
                self[pair[0]].position,
                moving_cells(
                    &up,
                    &down,
                    aligned.as_ref().ok().map(|aligned| aligned.comparison),
                ),
            )
        });
        self.movement.extend(found);
        for number in 0..self.count() {
            let mask = Mask {
                lit,
                moving: self.movement_in(number, size),
            };
            let is_empty = lit.size() == size && !mask.moving.values.contains(&true);
            let mask = (!is_empty).then(|| Arc::new(mask));
            if self.masks.get(&number) != mask.as_ref() {
                self.aligned.retain(|pair, _| !pair.contains(&number));
                self.masks.remove(&number);
                self.masks.extend(mask.map(|mask| (number, mask)));
            }
        }
    }

    /// A picture between two compared positions gets the movement of both. A turned view shows other things, and gets none.
    fn movement_in(&self, number: usize, size: Size) -> Cells<bool> {
        let mut moving = Cells::new(size);
        let Shot { position, view, .. } = self[number];
        let neighbours = [
            self.movement.range(..=position).next_back(),
            self.movement.range(position..).next(),
        ];
        if view != View::Turned && !self.ignores_movement {
            for (_, cells) in neighbours.into_iter().flatten() {
                moving
                    .values
                    .iter_mut()
                    .zip(&cells.values)
                    .for_each(|(own, moves): (&mut bool, _)| *own |= moves);
            }
        }
        moving
    }

    /// Each result depends on its two pictures and their masks alone, so the order of taking them does not matter.
    pub fn align_all(&mut self, pairs: &[[usize; 2]]) -> Vec<Aligned> {
        let mut new = pairs.to_vec();
        new.retain(|pair| !self.aligned.contains_key(pair));
        let found = in_parallel(&new, |pair| {
            let [first, second] = pair.map(|number| self.pyramid(number));
            align(&first, &second).map(Arc::new)
        });
        self.aligned.extend(new.into_iter().zip(found));
        pairs
            .iter()
            .map(|pair| self.aligned[pair].clone())
            .collect()
    }
}

impl Index<usize> for Shots {
    type Output = Shot;

    fn index(&self, number: usize) -> &Shot {
        &self.shots[number]
    }
}
