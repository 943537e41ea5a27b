//! The ends of travel that a camera's limit registers set.

use crate::model::{Entry, Lens, Limit, Raw};

/// The limits that are in force.
pub struct Limits<'a> {
    /// Each control that sets a limit, with its wire value.
    pub controls: Vec<(&'a Entry, Raw)>,
    /// The most steps that digital zoom may crop away.
    pub digital_steps: Option<Raw>,
}

impl Limits<'_> {
    fn of(&self, kind: Limit) -> Option<(&Entry, Raw)> {
        self.controls
            .iter()
            .copied()
            .find(|(entry, _)| entry.limits == Some(kind))
    }

    /// The zoom position of a limit. `None` if there is no such limit, or no table converts its value.
    fn optical(&self, kind: Limit, lens: &Lens) -> Option<Raw> {
        let (entry, raw) = self.of(kind)?;
        lens.optical_position(entry.plain()?.domain.estimate(raw)?)
    }

    pub fn widest(&self, lens: &Lens) -> Option<Raw> {
        self.optical(Limit::Wide, lens)
    }

    /// Digital zoom begins only at the optical end, so a tele limit rules it out.
    pub fn longest(&self, lens: &Lens) -> Option<Raw> {
        match self.optical(Limit::Tele, lens) {
            Some(position) if position < lens.optical_end => Some(position),
            _ => Some(lens.optical_end + lens.digital_step? * self.digital_steps?),
        }
    }
}
