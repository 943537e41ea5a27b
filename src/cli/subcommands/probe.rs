use std::cell::RefCell;
use std::path::{Path, PathBuf};

use indicatif::ProgressBar;

use crate::base::files::{self, FileKind};
use crate::base::number::counted;
use crate::base::{Error, Observer, Result, row};
use crate::camera::Camera;
use crate::cli::{Context, examples};
use crate::output::{Console, Layout, Rows};
use crate::probe::{self, Probe, ProbeProgress, ProbeScope};

/// Compare a camera with its model, dump it, or draft a model file for it
#[derive(clap::Args)]
#[command(after_help = examples!(
    "lensctl probe",
    "lensctl -p /dev/ttyUSB0 probe --scan --exercise --output camera.json",
    "lensctl -p /dev/ttyUSB0 probe --draft acme.toml",
))]
pub struct Args {
    /// Also try inquiries that the model lacks
    #[arg(long)]
    scan: bool,
    /// Also set and restore each control that wears no memory, and find the ends of zoom and focus
    #[arg(long)]
    exercise: bool,
    /// Write the requests, replies and times, which -p sim:FILE.json plays
    #[arg(long, value_name = "FILE.json")]
    output: Option<PathBuf>,
    /// Write a new model file for this camera; moves the zoom and the focus, to measure them
    #[arg(long, value_name = "FILE.toml")]
    draft: Option<PathBuf>,
}

/// A bar for each stage.
struct Bars<'a> {
    console: &'a Console,
    present: RefCell<Option<ProgressBar>>,
}

impl ProbeProgress for Bars<'_> {
    fn begin(&self, stage: &str, steps: usize) {
        drop(self.present.take());
        self.present
            .replace(Some(self.console.bar(steps as u64, stage)));
    }

    fn step(&self, name: &str) {
        if let Some(bar) = &*self.present.borrow() {
            bar.inc(1);
            bar.set_message(name.to_owned());
        }
    }
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let connection = context.connection()?;
        if connection.dry_run || connection.send_only {
            return Err(Error::input("a probe needs the camera's answers").hint(
                "Leave out --dry-run and --send-only; without --exercise or --draft it only asks",
            ));
        }
        self.check_targets()?;
        let host = context.host()?;
        let mut camera = Camera::connect(&connection.verified(), &host)?;
        let scope = ProbeScope {
            scans: self.scan,
            exercises: self.exercise,
            drafts: self.draft.is_some(),
        };
        let bars = Bars {
            console: &context.console,
            present: RefCell::default(),
        };
        let probe = Probe::run(&mut camera, scope, &host, &bars);
        drop(bars);
        // The files come first, since a closed pipe must not cost them.
        if let Some(path) = &self.output {
            let dump = probe::record(&probe, &mut camera);
            if dump.complete || !files::holds_data(path) {
                write(path, &dump.text(), context)?;
            } else {
                context.console.note(&format!(
                    "{} is unchanged, since the probe did not finish",
                    path.display()
                ));
                write(&files::partial_name(path), &dump.text(), context)?;
            }
        }
        if let Some(path) = self.draft.as_ref().filter(|_| probe.ending.is_ok()) {
            files::replace(path, probe::draft(&probe)?.as_bytes(), &*context.console)?;
        }
        print(&probe, context)?;
        self.conclude(probe, context)
    }

    /// A model file may have been edited by hand, so only an earlier dump gives way.
    fn check_targets(&self) -> Result<()> {
        if let Some(path) = &self.output {
            files::check_target(path, FileKind::Dump)?;
        }
        if let Some(path) = &self.draft {
            if files::holds_data(path) {
                return Err(
                    Error::input(format!("{} exists, and would be lost", path.display()))
                        .hint("Choose another name, or delete it first"),
                );
            }
            files::check_target(path, FileKind::Model)?;
        }
        match (&self.output, &self.draft) {
            (Some(output), Some(draft)) if files::is_same(output, draft) => {
                Err(Error::input("--output and --draft name one file"))
            }
            _ => Ok(()),
        }
    }

    fn conclude(&self, probe: Probe, context: &Context) -> Result<()> {
        let model = &probe.model.name;
        if let Some(nearest) = &probe.nearest {
            context.console.note(&format!(
                "the nearest bundled model is {}: the camera answers {} of its {} inquiries as that table says",
                nearest.name, nearest.fitting, nearest.inquiries
            ));
        }
        probe.ending.clone()?;
        if let Some(path) = &self.draft {
            let to_check = if probe.drafts_plain_steps() {
                "It has plain steps and counts: check its `#>` lines against your camera's manual to get f-numbers, decibels, degrees and ratios"
            } else {
                "Check its `remove` list and its comments against your camera's manual"
            };
            context.console.confirm(&format!(
                "Wrote {0}; use it with --model {0}. {to_check}",
                path.display()
            ));
            return Ok(());
        }
        match probe.differences() {
            _ if probe.findings.is_empty() => Err(Error::input(format!(
                "the {model} has no inquiries, so nothing could be compared"
            ))),
            0 => {
                context.console.note(
                    "a probe checks the shape and the range of each answer. It cannot check what a value means: \
                     compare f-numbers, shutter times, decibels, degrees and zoom ratios with the camera's manual",
                );
                context.console.confirm(&format!(
                    "The camera agrees with {model} in all {} that were tried",
                    counted(probe.findings.len(), "row")
                ));
                Ok(())
            }
            count => {
                Err(Error::check(format!(
                    "the camera differs from {model} in {count} of {} rows",
                    probe.findings.len()
                ))
                .hint("--draft FILE.toml writes a model file that fits it, and --output FILE.json a dump to attach to a report"))
            }
        }
    }
}

fn write(path: &Path, text: &str, context: &Context) -> Result<()> {
    files::replace(path, text.as_bytes(), &*context.console)?;
    context
        .console
        .confirm(&format!("Wrote {}", path.display()));
    Ok(())
}

fn print(probe: &Probe, context: &Context) -> Result<()> {
    let mut rows = Rows::new(context.format, Layout::Records);
    for finding in &probe.findings {
        rows.add(row! { "name" => finding.name, "result" => finding.result, "value" => finding.value, "detail" => finding.detail })?;
        if finding.is_a_difference() {
            rows.mark_failed();
        }
    }
    rows.finish()
}
