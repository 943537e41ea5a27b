//! What the line is asked to do, and whether a given model can have it done.

use std::sync::Arc;

use super::manifest::ManifestRow;
use super::settings::{self, Setting, SettingsFile};
use super::{IdRange, Manifest, UnitId};
use crate::base::{Baud, Error, Result};
use crate::camera::Camera;
use crate::model::Feature;

#[derive(Clone, Debug)]
pub enum IdSource {
    /// Units keep whatever they have.
    None,
    One(UnitId),
    Range(IdRange),
    Manifest(Manifest),
}

#[derive(Clone, Debug)]
pub struct Plan {
    pub ids: IdSource,
    pub baud: Option<Baud>,
    pub settings: Option<SettingsFile>,
    pub power_cycle: Option<String>,
    pub station: String,
    /// Whether a unit that the ledger knows is treated as new.
    pub force: bool,
    pub dry_run: bool,
}

/// What one unit is to end up with, apart from its ID.
pub struct Goal {
    pub baud: Option<Baud>,
    pub settings: Vec<Setting>,
}

impl Plan {
    pub fn rows(&self) -> &[ManifestRow] {
        match &self.ids {
            IdSource::Manifest(manifest) => &manifest.rows,
            _ => &[],
        }
    }

    /// Checks the plan, with one manifest row laid over it, against a camera's table.
    pub fn goal(&self, camera: &mut Camera, row: Option<&ManifestRow>) -> Result<Goal> {
        let model = Arc::clone(camera.model());
        if !model.protocol.confirms() {
            return Err(Error::input(format!(
                "nothing can be read back over {}, so no unit could pass",
                model.protocol.name()
            ))
            .hint("Provision it over VISCA"));
        }
        let placed = |error: Error| row.map_or(error.clone(), |row| error.within(&row.place));
        let highest = match &self.ids {
            IdSource::One(id) => Some(*id),
            IdSource::Range(range) => Some(range.last),
            IdSource::Manifest(_) | IdSource::None => row.and_then(|row| row.id),
        };
        if let Some(id) = highest {
            let entry = model.feature(Feature::Id).ok_or_else(|| {
                Error::input(format!("the {} has no ID", model.name))
                    .hint("It takes --settings and --test only")
            });
            entry
                .and_then(|entry| entry.parse(0, &id.to_string(), camera.units()))
                .map_err(placed)?;
        }
        let baud = row.and_then(|row| row.baud).or(self.baud);
        baud.map_or(Ok(()), |baud| check_baud(camera, baud))
            .map_err(placed)?;
        let mut wishes = self
            .settings
            .as_ref()
            .map(|file| file.wishes_for(&model))
            .transpose()?
            .unwrap_or_default();
        wishes.extend(row.into_iter().flat_map(|row| row.wishes.clone()));
        Ok(Goal {
            baud,
            settings: settings::resolve(camera, &wishes)?,
        })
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
                .hint("Leave out --new-baud, or name the camera with --model"),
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
