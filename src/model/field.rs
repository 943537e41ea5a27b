//! One value in an entry's packets, and which of its tables is in force.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Domain, EntryId, FrameRate, Lock, Raw, Remark, Unit, Units};
use crate::base::{Error, Result};

/// Another table for a field, at certain frame rates or values of another control.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Variant {
    pub domain: Arc<Domain>,
    pub frame_rates: Vec<FrameRate>,
    pub when: Option<Lock>,
    /// Whether the control in `when` reports the value for after the next restart, which may differ from the value in force.
    pub is_picked_early: bool,
}

/// The values that a field had when its camera was taken for a plainer model.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Former {
    pub domain: Arc<Domain>,
    /// Whether the former table's numbers stay valid outside the new table's range, which no manual confirms.
    pub keeps_its_range: bool,
}

/// One value in an entry's packets.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Field {
    /// The field's name. Empty for the single value of a plain control.
    pub name: String,
    pub domain: Arc<Domain>,
    pub variants: Vec<Variant>,
    pub former: Option<Former>,
    /// Whether the field selects one of several similar items, such as a window or a memory cell.
    pub index: bool,
    pub default: Option<Raw>,
    /// The control whose present value fills this field.
    pub from: Option<EntryId>,
}

fn is_whole_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

impl Field {
    /// The table in force: by what the camera has told, else by the frame rate, else the first.
    pub fn table(&self, units: &Units) -> &Domain {
        self.variant(units)
            .map_or(&self.domain, |variant| &variant.domain)
    }

    fn variant(&self, units: &Units) -> Option<&Variant> {
        let stated = self.variant_by_frame_rate(units);
        match self.variant_by_selector(units) {
            // The user can see the video, and the register may be ahead of it.
            Some(told) if told.is_picked_early => stated.or(Some(told)),
            told => told.or(stated),
        }
    }

    fn variant_by_selector(&self, units: &Units) -> Option<&Variant> {
        let told = units.known.get(&self.selector()?)?;
        let is_picked = |when: &Lock| when.allowed.contains(told);
        self.variants
            .iter()
            .find(|variant| variant.when.as_ref().is_some_and(is_picked))
    }

    fn variant_by_frame_rate(&self, units: &Units) -> Option<&Variant> {
        let rate = units.frame_rate.as_ref()?;
        self.variants
            .iter()
            .find(|variant| variant.frame_rates.contains(rate))
    }

    /// The control whose value picks this field's table.
    pub fn selector(&self) -> Option<EntryId> {
        self.variants
            .iter()
            .find_map(|variant| Some(variant.when.as_ref()?.control))
    }

    /// Whether a reading is more than `tolerance` counts outside a range, and so stands for no number.
    pub fn is_beyond_its_range(&self, raw: Raw, tolerance: Raw, units: &Units) -> bool {
        let table = self.table(units);
        let Some(range) = table.range() else {
            return false;
        };
        let former = self.former.as_ref().filter(|former| former.keeps_its_range);
        let is_allowed = table.allows(raw, &units.lens)
            || former.is_some_and(|former| former.domain.allows(raw, &units.lens));
        !is_allowed
            && !(range.first - tolerance..=range.last + tolerance).contains(&range.count(raw))
    }

    /// Why the text for `raw` may be wrong.
    pub fn doubt(&self, raw: Raw, units: &Units) -> Option<Remark> {
        if self.domain.is_zoom() {
            return Some(Remark::Doubt(units.lens.doubt(raw)?));
        }
        if self.variants.is_empty() || self.variant_by_frame_rate(units).is_some() {
            return None;
        }
        let has_frame_rates = |variant: &Variant| !variant.frame_rates.is_empty();
        let remark = match self.variant_by_selector(units) {
            Some(told) if told.is_picked_early && !units.has_just_restarted => Remark::StoredMode,
            Some(_) => return None,
            None if self.variants.iter().any(has_frame_rates) => Remark::GuessedFrameRate,
            None => Remark::GuessedMode,
        };
        let usual = self.domain.text(raw, &units.lens);
        let differs = |variant: &Variant| variant.domain.text(raw, &units.lens) != usual;
        self.variants.iter().any(differs).then_some(remark)
    }

    pub fn parse(&self, text: &str, units: &Units) -> Result<Raw> {
        self.parse_beside(text, units, &[])
    }

    /// As `parse`. An error that lists the values lists these other words too.
    pub fn parse_beside(&self, text: &str, units: &Units, others: &[&str]) -> Result<Raw> {
        let table = self.table(units);
        let parsed = match self.former_step(text, units) {
            Some(step) if table.allows(step, &units.lens) => Ok(step),
            Some(_) => Err(Error::input(format!(
                "a bare {text} means step {text}, and there is none"
            ))
            .hint(table.offer(&units.lens, others))),
            None => table.parse_beside(text, &units.lens, others),
        };
        parsed.or_else(|error| self.only_formerly(text, units).ok_or(error))
    }

    /// A bare whole number, where that was a step before this table had a unit.
    fn former_step(&self, text: &str, units: &Units) -> Option<Raw> {
        let former = self.former.as_ref()?;
        if self.domain.unit == Unit::None || !is_whole_number(text.trim()) {
            return None;
        }
        former.domain.parse(text, &units.lens).ok()
    }

    /// A value that the former table has, and this one lacks.
    fn only_formerly(&self, text: &str, units: &Units) -> Option<Raw> {
        let former = self.former.as_ref()?;
        let raw = former.domain.parse(text, &units.lens).ok()?;
        let is_a_name = former.domain.named(&text.to_lowercase()).is_some();
        // With a point, it is a number in the new table's unit.
        (is_a_name || former.keeps_its_range && !text.contains('.')).then_some(raw)
    }

    /// What a user should know of how `text` was taken.
    pub fn remark_on_typed(&self, text: &str, units: &Units) -> Option<Remark> {
        let raw = self.parse(text, units).ok()?;
        if self.former_step(text, units).is_some() {
            let meaning = self.text(raw, units);
            return Some(Remark::TakenAsStep { step: raw, meaning });
        }
        self.table(units).remark_on_typed(text, raw, &units.lens)
    }

    pub fn text(&self, raw: Raw, units: &Units) -> String {
        self.table(units).text(raw, &units.lens)
    }

    pub fn argument(&self, raw: Raw, units: &Units) -> String {
        self.table(units).argument(raw, &units.lens)
    }
}
