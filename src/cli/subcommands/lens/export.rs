use std::num::NonZero;
use std::path::{Path, PathBuf};

use crate::base::{Error, Result, files};
use crate::calibration::tables::{self, Prefix, Table};
use crate::cli::{Context, examples};
use crate::model::{Model, Raw, catalog};
use crate::output::emit;

/// The placeholder in `--output` that is replaced by the zoom position.
const POSITION_PLACEHOLDER: &str = "%d";

/// A format that other software reads.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Target {
    /// YAML with a camera matrix and distortion, for OpenCV and ROS
    #[value(alias = "ros")]
    Opencv,
    /// A header with arrays and lookups, for C and C++
    C,
    /// A model file for lensctl
    Model,
}

/// Write a table for OpenCV, ROS, C or lensctl itself
#[derive(clap::Args)]
#[command(after_help = examples!(
    "lensctl lens export lens.csv --as opencv --at 10x --output camera.yaml",
    "lensctl lens export lens.csv --as opencv --step 64 --output zoom_%d.yaml",
    "lensctl lens export lens.csv --as c --output lens.h",
))]
pub struct Args {
    /// A lens table
    table: PathBuf,
    /// The format to write
    #[arg(long = "as", value_name = "FORMAT", ignore_case = true)]
    target: Target,
    /// For opencv: the zoom, such as 10x, 12deg or 0x38B3
    #[arg(long, value_name = "ZOOM")]
    at: Option<String>,
    /// The spacing of zoom positions, in counts: opencv writes a file for each, and c a row for each
    #[arg(long, value_name = "COUNTS", conflicts_with = "at", value_parser = super::counts)]
    step: Option<NonZero<usize>>,
    /// For c: the prefix of the identifiers [default: lens]
    #[arg(long, value_name = "PREFIX")]
    name: Option<Prefix>,
    /// The file to write, with %d for the position if there are several [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        self.refuse_unused_options()?;
        let table = super::read(context, &self.table)?;
        let step = self.step.map(NonZero::get);
        let text = match (self.target, &self.at, step) {
            (Target::Opencv, Some(zoom), _) => {
                let position = table.parse_zoom(zoom)?;
                let yaml = tables::opencv_yaml(&table, position)?;
                return self.write(context, self.output_for(position).as_deref(), &yaml);
            }
            (Target::Opencv, None, Some(step)) => return self.write_each(context, &table, step),
            (Target::Opencv, None, None) => {
                table.require("fx", "a camera matrix")?;
                return Err(Error::input("a camera matrix is for one zoom")
                    .hint("Add --at 10x; or --step COUNTS, with %d in --output"));
            }
            (Target::C, ..) => tables::c_header(
                &table,
                &self.name.clone().map_or_else(|| "lens".parse(), Ok)?,
                step,
            ),
            (Target::Model, ..) => model_file(context, &table, self.output.as_deref())?,
        };
        self.write(context, self.output.as_deref(), &text)
    }

    fn refuse_unused_options(&self) -> Result<()> {
        let unused = [
            ("--at", self.at.is_some() && self.target != Target::Opencv),
            (
                "--step",
                self.step.is_some() && self.target == Target::Model,
            ),
            ("--name", self.name.is_some() && self.target != Target::C),
        ];
        match unused.into_iter().find(|(_, is_unused)| *is_unused) {
            Some((flag, _)) => Err(
                Error::input(format!("{flag} has no meaning for this format")).hint("Leave it out"),
            ),
            None => Ok(()),
        }
    }

    fn output_for(&self, position: Raw) -> Option<PathBuf> {
        let template = self.output.as_ref()?;
        Some(match template.to_str() {
            Some(text) => text
                .replace(POSITION_PLACEHOLDER, &position.to_string())
                .into(),
            None => template.clone(),
        })
    }

    fn write(&self, context: &Context, output: Option<&Path>, text: &str) -> Result<()> {
        let Some(output) = output else {
            return emit(text);
        };
        super::check_apart(output, std::slice::from_ref(&self.table))?;
        let kind = match self.target {
            Target::Model => files::FileKind::Model,
            Target::Opencv | Target::C => files::FileKind::Export,
        };
        files::check_target(output, kind)?;
        files::replace(output, text.as_bytes(), &*context.console)?;
        context
            .console
            .confirm(&format!("Wrote {}", output.display()));
        Ok(())
    }

    /// Every file is made before the first is written, so that a bad table leaves none.
    fn write_each(&self, context: &Context, table: &Table, step: usize) -> Result<()> {
        table.require("fx", "a camera matrix")?;
        let mut all = Vec::new();
        for position in table.steps(step) {
            let Some(path) = self
                .output_for(position)
                .filter(|path| Some(path) != self.output.as_ref())
            else {
                return Err(Error::input(
                    "--step writes a file for each position, so --output needs %d in its name",
                )
                .hint("For example --output zoom_%d.yaml"));
            };
            super::check_apart(&path, std::slice::from_ref(&self.table))?;
            files::check_target(&path, files::FileKind::Export)?;
            all.push((path, tables::opencv_yaml(table, position)?));
        }
        for (path, yaml) in &all {
            files::replace(path, yaml.as_bytes(), &*context.console)?;
        }
        context
            .console
            .confirm(&format!("Wrote {} files", all.len()));
        Ok(())
    }
}

/// A model file that extends `--model`, or else the bundled model that the table names, or else the profile's or environment's
/// model.
fn model_file(context: &Context, table: &Table, output: Option<&Path>) -> Result<String> {
    let bundled =
        (table.model.as_deref()).filter(|name| catalog::names().any(|known| known == *name));
    let name = context
        .flagged
        .model
        .as_deref()
        .or(bundled)
        .or(context.settings().model.as_deref());
    let Some(name) = name else {
        return Err(Error::input(format!(
            "{} names no bundled model for the file to extend",
            table.name
        ))
        .hint("Add --model with the camera's model, or --model visca"));
    };
    let base = catalog::load(name)?;
    if let Some(output) = output
        && is_part_of(&base, output)
    {
        return Err(Error::input(format!(
            "--output would write over {}, which the new model file extends",
            output.display()
        ))
        .hint("Choose another name, and keep both files"));
    }
    if let Some(other) = table
        .model
        .as_deref()
        .filter(|other| !other.eq_ignore_ascii_case(&base.name))
    {
        return Err(Error::input(format!(
            "{} was measured on a {other}, and the model that was given is {}",
            table.name, base.name
        ))
        .hint("Leave out --model"));
    }
    let is_bundled = catalog::names().any(|known| known.eq_ignore_ascii_case(name));
    let path = std::path::absolute(name).ok().filter(|_| !is_bundled);
    let extends = path.map_or_else(|| name.to_owned(), |path| path.display().to_string());
    tables::model_file(table, &base, &extends)
}

/// Whether an existing file is a model's own, or has the name of one that the model extends.
fn is_part_of(model: &Model, file: &Path) -> bool {
    let has_its_name = |parent: &String| {
        (Path::new(parent).file_name().zip(file.file_name()))
            .is_some_and(|(parent, name)| parent.eq_ignore_ascii_case(name))
    };
    (model.file.as_deref()).is_some_and(|own| files::is_same(own, file))
        || file.exists() && model.extends.iter().any(has_its_name)
}
