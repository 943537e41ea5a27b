//! What the line is asked to do, and whether a given model can have it done.

pub mod bay;
pub mod bay_list;
pub mod ledger_option;
pub mod manifest;
pub mod options;
pub mod recipe;
pub mod serial_pattern;
pub mod shipped_units;
pub mod source_file;

use std::num::NonZero;
use std::sync::Arc;

use super::ledger::record::{Record, sha256};
use super::ledger::unit_history::KnownUnit;
use super::ledger::{DbResult, Transaction};
use super::{IdRange, Manifest, UnitId};
pub use crate::base::shell::ShellCommand;
use crate::base::{Baud, Error, Result, Row};
use crate::camera::Camera;
use crate::commands::Assignment;
use crate::model::Feature;
use crate::output::cell_text;
use crate::settings::{self, Setting, SettingsFile, WantedSetting};
use manifest::ManifestRow;
use source_file::SourceFile;

/// Where units' IDs come from.
#[derive(Clone, Debug, Default)]
pub enum IdSource {
    /// No IDs are assigned: each unit keeps its current ID.
    #[default]
    None,
    One(UnitId),
    Range(IdRange),
    Manifest(Manifest),
}

/// What a run does with a unit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Provision,
    /// Reports what would be written, and writes nothing.
    DryRun,
    /// Compares the unit with the ledger and the plan.
    Audit,
    /// Runs the test and records that, but writes nothing to the unit and does not change its state.
    Trial,
}

impl Mode {
    pub fn writes_records(self) -> bool {
        matches!(self, Self::Provision | Self::Trial)
    }
}

/// All that is the same for every unit of a run.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    pub mode: Mode,
    pub ids: IdSource,
    /// IDs that new units arrive with, besides 0.
    pub blank_ids: Vec<UnitId>,
    /// The baud rate that units should leave with.
    pub baud: Option<Baud>,
    pub settings: Option<SettingsFile>,
    pub power_cycle: Option<ShellCommand>,
    /// `--force`: work on a unit even if it is finished, or its identity is in doubt.
    pub force: bool,
    /// `--retest`: test a finished unit again, and keep its ID.
    pub retest: bool,
    /// Whether the unit in the bay is a known one with a blank main board, which gets its ID back.
    pub new_board: bool,
    /// How many times a unit may fail its test before the station refuses it.
    pub max_attempts: Option<NonZero<usize>>,
    /// Whether there is an `--after`, for which each record is then queued.
    pub has_after_hook: bool,
    /// The recipe, the test, the manifest and the settings file.
    pub files: Vec<SourceFile>,
    /// What each record starts from: the station, the operator, the recipe, the test and so on.
    pub record_template: Record,
}

/// What one unit is to end up with, apart from its ID.
#[derive(Default)]
pub struct Goal {
    pub baud: Option<Baud>,
    pub settings: Vec<Setting>,
    /// The settings in the unit's manifest row, for the record.
    row_settings: Row,
    /// The other columns of the unit's manifest row, for the record.
    extra: Row,
}

impl Goal {
    pub fn sets(&self, control: &str) -> bool {
        self.settings
            .iter()
            .any(|setting| setting.name() == control)
    }

    pub fn enter_in(&self, record: &mut Record) {
        let mut values: Vec<String> = self.settings.iter().map(Setting::identity).collect();
        values.sort();
        record.values_hash = (!values.is_empty()).then(|| sha256(values.join("\n")));
        record.new_baud = self.baud;
        record.row_settings.clone_from(&self.row_settings);
        record.extra.clone_from(&self.extra);
    }
}

impl Plan {
    /// Whether the run writes nothing to units because it is an audit or a trial.
    pub fn is_audit_or_trial(&self) -> bool {
        self.mode == Mode::Audit || self.record_template.trial
    }

    pub fn rows(&self) -> &[ManifestRow] {
        match &self.ids {
            IdSource::Manifest(manifest) => &manifest.rows,
            _ => &[],
        }
    }

    pub fn row_with_serial(&self, serial: &str) -> Option<usize> {
        match &self.ids {
            IdSource::Manifest(manifest) => manifest.row_with_serial(serial),
            _ => None,
        }
    }

    /// Whether a unit with this ID and this manifest row is one of the plan's.
    pub fn allows(&self, id: Option<UnitId>, row: Option<usize>) -> bool {
        match &self.ids {
            IdSource::None => true,
            IdSource::One(one) => id == Some(*one),
            IdSource::Range(range) => id.is_some_and(|id| range.contains(id)),
            IdSource::Manifest(manifest) => {
                let listed = row.map(|at| manifest.rows[at].id);
                listed == Some(None) || listed == Some(id)
            }
        }
    }

    pub fn gives_another_id_than(&self, held: Option<UnitId>) -> bool {
        match &self.ids {
            _ if self.retest || self.new_board || self.is_audit_or_trial() => false,
            IdSource::None => false,
            IdSource::One(id) => held != Some(*id),
            IdSource::Range(_) => true,
            IdSource::Manifest(manifest) => manifest.rows.iter().any(|row| row.id.is_some()),
        }
    }

    /// Whether serials go to units by nothing but the order in which they come.
    pub fn gives_serials_by_order(&self) -> bool {
        self.rows()
            .iter()
            .any(|row| row.port.is_none() && row.serial.is_some())
    }

    /// The ID that the next new unit would get, where that does not depend on the unit.
    pub fn next_id(&self, transaction: &mut Transaction<'_>) -> DbResult<Option<UnitId>> {
        let listed = match &self.ids {
            IdSource::None => Vec::new(),
            IdSource::One(id) => vec![*id],
            IdSource::Range(range) => {
                return transaction.lowest_free_except(*range, |id| self.blank_ids.contains(&id));
            }
            IdSource::Manifest(manifest) => manifest.rows.iter().filter_map(|row| row.id).collect(),
        };
        for id in listed {
            if transaction.id_entry(id)?.is_none() {
                return Ok(Some(id));
            }
        }
        Ok(None)
    }

    /// Fails if the plan would assign a hidden manifest row by order, or an ID that `--blank-id` lists.
    pub fn check(&self, is_scanned: bool) -> Result<()> {
        if let IdSource::Manifest(manifest) = &self.ids
            && self.mode != Mode::Audit
        {
            manifest.check_hidden_rows(is_scanned)?;
        }
        let named = match self.ids {
            IdSource::One(id) => vec![id],
            _ => self.rows().iter().filter_map(|row| row.id).collect(),
        };
        match named.iter().find(|id| self.blank_ids.contains(id)) {
            Some(id) => Err(Error::input(format!(
                "ID {id} is to be given out, and --blank-id says that new units have it"
            ))
            .hint("Choose another ID, or remove this one from --blank-id")),
            None => Ok(()),
        }
    }

    /// Checks the plan, with one manifest row laid over it, against a camera's table.
    pub fn goal(&self, camera: &mut Camera, row: Option<&ManifestRow>) -> Result<Goal> {
        let placed = |error: Error| match row {
            Some(row) => error.within(&row.place),
            None => error,
        };
        self.check_model(camera, row).map_err(placed)?;
        let (wanted_settings, extra) = match row {
            Some(row) => row.sort_columns(camera)?,
            None => Default::default(),
        };
        let baud = row.and_then(|row| row.baud).or(self.baud);
        if let Some(baud) = baud {
            check_baud(camera, baud).map_err(placed)?;
        }
        self.resolve(camera, baud, wanted_settings, extra)
    }

    /// The goal for a known unit that has no row in this manifest. The speed and row settings of its earlier attempt still apply.
    pub fn goal_as_before(&self, camera: &mut Camera, unit: &KnownUnit) -> Result<Goal> {
        self.check_model(camera, None)?;
        let Some(earlier) = unit
            .attempts
            .iter()
            .rfind(|attempt| attempt.model.is_some() && attempt.id.is_some())
        else {
            return self.goal(camera, None);
        };
        let wanted_setting = |(name, value): (&String, &serde_json::Value)| WantedSetting {
            assignment: Assignment::new(name, cell_text(value)),
            place: format!("the earlier row of {}", unit.name()),
        };
        let baud = self.baud.or(earlier.new_baud);
        if let Some(baud) = baud {
            check_baud(camera, baud)?;
        }
        self.resolve(
            camera,
            baud,
            earlier.row_settings.iter().map(wanted_setting).collect(),
            earlier.extra.clone(),
        )
    }

    fn resolve(
        &self,
        camera: &mut Camera,
        baud: Option<Baud>,
        own: Vec<WantedSetting>,
        extra: Row,
    ) -> Result<Goal> {
        let mut wanted_settings = match &self.settings {
            Some(file) => file.wanted_for(camera.model())?,
            None => Vec::new(),
        };
        let cell = |wanted_setting: &WantedSetting| {
            (
                wanted_setting.assignment.name.clone(),
                wanted_setting.assignment.words.join(" ").into(),
            )
        };
        let row_settings = own.iter().map(cell).collect();
        wanted_settings.extend(own);
        let settings = settings::resolve(camera, &wanted_settings)?;
        if let Some(passing) = settings
            .iter()
            .find(|setting| setting.is_volatile(camera.model()))
        {
            return Err(Error::input(format!(
                "the {} forgets {} when it restarts, so no unit could keep that setting",
                camera.model().name,
                passing.name()
            ))
            .hint("Take it out of the settings, and let the program that uses the camera set it"));
        }
        Ok(Goal {
            baud,
            settings,
            row_settings,
            extra,
        })
    }

    fn check_model(&self, camera: &Camera, row: Option<&ManifestRow>) -> Result<()> {
        let model = Arc::clone(camera.model());
        if !model.protocol.confirms() {
            return Err(Error::input(format!(
                "nothing can be read back over {}, so no unit could pass",
                model.protocol.name()
            ))
            .hint("Provision it over VISCA"));
        }
        let highest = match &self.ids {
            IdSource::One(id) => Some(*id),
            IdSource::Range(range) => Some(range.last),
            IdSource::Manifest(_) | IdSource::None => row.and_then(|row| row.id),
        };
        let Some(id) = highest else {
            return Ok(());
        };
        let Some(entry) = model.feature(Feature::Id) else {
            return Err(Error::input(format!("the {} has no ID", model.name))
                .hint("It takes --settings and --test only"));
        };
        entry.parse(0, &id.to_string(), camera.units()).map(drop)
    }
}

fn check_baud(camera: &Camera, baud: Baud) -> Result<()> {
    let model = camera.model();
    match (model.feature(Feature::Baud), model.fixed_baud) {
        (_, Some(fixed)) if fixed == baud => Ok(()),
        (_, Some(fixed)) => Err(Error::input(format!(
            "the {} runs at {fixed} baud only, not {baud}",
            model.name
        ))
        .hint("Leave out --new-baud")),
        (None, _) => Err(
            Error::input(format!("the {} has no known baud register", model.name))
                .hint("Leave out --new-baud; or, if you know the register's codes, give --model a model or a file that has them"),
        ),
        _ if camera.baud().is_none() => Err(Error::input(
            "this port cannot follow the camera to a new speed",
        )
        .hint("Use a serial port or rfc2217://, or leave out --new-baud")),
        (Some(register), _) => register
            .parse(0, &baud.to_string(), camera.units())
            .map(drop)
            .map_err(|error| {
                error.hint(format!(
                    "The {} has {}",
                    model.name,
                    register.fields[0].domain.describe(&model.lens)
                ))
            }),
    }
}
