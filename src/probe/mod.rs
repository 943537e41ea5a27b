//! `probe`: a camera against its model.
//!
//! `survey` asks the camera, and `compare` compares its replies with any model with no I/O. `exercise`
//! and `travel` are the only parts that command it. `record` makes the dump, and `draft` a model file.

mod compare;
mod draft;
mod exercise;
mod record;
mod survey;
mod travel;

#[cfg(test)]
mod tests;

use std::sync::Arc;

use crate::base::{Host, Result};
use crate::camera::Camera;
use crate::model::{Model, catalog};
pub use compare::{Finding, Nearest};
pub use draft::draft;
pub use record::record;
pub use survey::ProbeProgress;
use survey::Survey;
use travel::Travel;

/// What a probe does besides asking its model's inquiries.
#[derive(Clone, Copy, Debug, Default)]
pub struct ProbeScope {
    pub scans: bool,
    pub exercises: bool,
    /// Whether to draft a model file, which needs the lens's travel and the replies to the base model's inquiries.
    pub drafts: bool,
}

/// All that a probe has found.
pub struct Probe {
    pub model: Arc<Model>,
    pub findings: Vec<Finding>,
    /// The bundled model that fits best, if the camera does not match its own model.
    pub nearest: Option<Nearest>,
    /// The error that ended the probe early, if any.
    pub ending: Result<()>,
    survey: Survey,
    travel: Travel,
}

impl Probe {
    /// What was found before a failure is kept.
    pub fn run(
        camera: &mut Camera,
        scope: ProbeScope,
        host: &Host,
        progress: &dyn ProbeProgress,
    ) -> Self {
        let mut probe = Self {
            model: Arc::clone(camera.model()),
            findings: Vec::new(),
            nearest: None,
            ending: Ok(()),
            survey: Survey::default(),
            travel: Travel::default(),
        };
        camera.start_log();
        probe.ending = probe.ask(camera, scope, progress);
        probe.findings = compare::findings(&probe.model, &probe.survey, camera.units());
        if probe.ending.is_ok() && (scope.exercises || scope.drafts) {
            probe.ending = exercise::run(
                camera,
                scope,
                &mut probe.findings,
                host,
                progress,
                |exercise, findings| {
                    travel::measure(exercise, findings, &mut probe.travel, progress)
                },
            );
        }
        if scope.scans {
            probe
                .findings
                .extend(compare::extras(&probe.model, &probe.survey));
        }
        probe
    }

    fn ask(
        &mut self,
        camera: &mut Camera,
        scope: ProbeScope,
        progress: &dyn ProbeProgress,
    ) -> Result<()> {
        self.survey.ask_model(camera, &self.model, progress)?;
        if let Some(version) = self.survey.version(&self.model) {
            camera.take_version(version.to_vec());
        }
        let is_unknown = self.is_unknown();
        if is_unknown || scope.scans {
            self.survey.ask_others(camera, progress)?;
        }
        if scope.scans {
            self.survey.sweep(camera, progress)?;
        }
        if is_unknown {
            self.nearest = compare::nearest(self.model.protocol, &self.survey)?;
        }
        if scope.drafts {
            if self.model.protocol == crate::model::Protocol::Visca {
                self.survey.ask_for_a_head(camera, progress)?;
            }
            self.survey
                .ask_model(camera, &draft::base(self)?.model, progress)?;
        }
        Ok(())
    }

    /// Whether nothing says which camera it is, or its version reply says that it is another.
    fn is_unknown(&self) -> bool {
        let is_generic = self.model.name == catalog::generic_name(crate::model::Protocol::Visca);
        let is_another = match self.survey.identity(&self.model) {
            Some(identity) if !self.model.identities.is_empty() => {
                !self.model.identities.contains(&identity)
            }
            _ => false,
        };
        is_generic || is_another
    }

    /// Whether a draft has plain steps and counts, since no model is known to be this camera's.
    pub fn drafts_plain_steps(&self) -> bool {
        let named = self
            .survey
            .identity(&self.model)
            .and_then(catalog::identify);
        self.is_unknown()
            && self
                .nearest
                .as_ref()
                .is_none_or(|nearest| named != Some(&nearest.name))
    }

    pub fn differences(&self) -> usize {
        self.findings
            .iter()
            .filter(|finding| finding.is_a_difference())
            .count()
    }
}
