use std::path::{Path, PathBuf};

use crate::base::{Error, Result, files, row};
use crate::camera::Camera;
use crate::cli::{Context, examples};
use crate::model::{Feature, Model};
use crate::output::{Layout, Rows, emit};
use crate::settings::{self, Difference, Setting, SettingsFile};

/// Save settings to a file, compare them, or apply them
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl settings dump golden.toml", "lensctl settings diff golden.toml", "lensctl settings apply golden.toml --dry-run"))]
pub struct Args {
    /// Save the camera's settings, compare them with the file, or write the file's settings to the camera
    verb: Verb,
    /// The settings file; without it, dump prints to standard output
    #[arg(required_if_eq_any = [("verb", "diff"), ("verb", "apply")])]
    file: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Verb {
    Dump,
    Diff,
    Apply,
}

impl Args {
    pub fn only_reads(&self) -> bool {
        !matches!(self.verb, Verb::Apply)
    }

    pub fn run(self, context: &Context) -> Result<()> {
        match (self.verb, self.file.as_deref().filter(|file| *file != "-")) {
            (Verb::Dump, Some(file)) if !context.settings().dry_run => {
                files::check_target(file, files::FileKind::Settings)?;
                files::replace(
                    file,
                    settings::dump(&mut reading_camera(context)?)?.as_bytes(),
                    &*context.console,
                )?;
                context
                    .console
                    .confirm(&format!("Wrote {}", file.display()));
                Ok(())
            }
            (Verb::Dump, _) => emit(settings::dump(&mut reading_camera(context)?)?),
            (Verb::Diff, Some(file)) => diff(file, context),
            (Verb::Apply, Some(file)) => apply(file, context),
            (_, None) => Err(Error::input(
                "settings are read from a file, not from standard input",
            )),
        }
    }
}

/// Connects so that even a dry run reads the camera, and every write is verified.
fn reading_camera(context: &Context) -> Result<Camera> {
    Ok(Camera::connect(
        &context.connection()?.verified(),
        &context.host()?,
    )?)
}

fn load(path: &Path, context: &Context) -> Result<(Camera, Vec<Setting>)> {
    let (file, mut camera) = (SettingsFile::read(path)?, reading_camera(context)?);
    let wanted_settings = file.wanted_for(camera.model())?;
    settings::resolve(&mut camera, &wanted_settings).map(|wanted| (camera, wanted))
}

fn show(differences: &[Difference], [old, new]: [&str; 2], context: &Context) -> Result<()> {
    Rows::print(
        context.format,
        Layout::List,
        differences
            .iter()
            .map(|one| row! { "name" => one.name, old => one.old, new => one.new }),
    )
}

fn diff(path: &Path, context: &Context) -> Result<()> {
    let (mut camera, wanted) = load(path, context)?;
    let differences = settings::differences(&mut camera, &wanted)?;
    show(&differences, ["camera", "file"], context)?;
    if differences.is_empty() {
        context
            .console
            .confirm(&format!("All {} settings match", wanted.len()));
        return Ok(());
    }
    Err(Error::check(format!(
        "the camera differs from the file in {} of {} settings",
        differences.len(),
        wanted.len()
    ))
    .hint(format!(
        "`lensctl settings apply {}` writes them",
        path.display()
    )))
}

fn apply(path: &Path, context: &Context) -> Result<()> {
    let ((mut camera, wanted), dry_run) = (load(path, context)?, context.settings().dry_run);
    let changes = if dry_run {
        settings::plan(&mut camera, &wanted)?
    } else {
        settings::apply(&mut camera, &wanted)?
    };
    show(&changes, ["old", "new"], context)?;
    context.console.confirm(&format!(
        "{} {} of {} settings",
        if dry_run {
            "Would write"
        } else {
            "Wrote and verified"
        },
        changes.len(),
        wanted.len()
    ));
    for change in changes
        .iter()
        .filter(|change| change.needs_restart && !dry_run)
    {
        camera.note(&format!(
            "{} takes effect after a restart or a power cycle",
            change.name
        ));
    }
    let is_unsaved = !dry_run && changes.iter().any(|change| !change.stored);
    if let Some(command) =
        saving_command(camera.model()).filter(|_| is_unsaved && !context.console.quiet)
    {
        camera.note(&format!(
            "to keep these through a power cycle, run `lensctl {command}`"
        ));
    }
    Ok(())
}

fn saving_command(model: &Model) -> Option<String> {
    if let Some(save) = model.features.save {
        return Some(format!("do {}", model[save].name));
    }
    let save = model.feature(Feature::PresetSave)?;
    let number = save.fields[save.field("number")?]
        .domain
        .text(model.features.power_on_preset?, &model.lens);
    Some(format!("preset save {number}"))
}
