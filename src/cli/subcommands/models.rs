use crate::base::{Result, row};
use crate::cli::{Context, examples};
use crate::model::catalog;
use crate::model::load::source;
use crate::output::{Format, Layout, Rows, emit, model_page, model_rows};

/// List the camera models, or one model's controls and actions
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl models", "lensctl models mlc220", "lensctl models fcb-ex20d --markdown"))]
pub struct Args {
    /// A model's name or file; a file is checked as it is read
    name: Option<String>,
    /// Print the model's reference page, with packets and what is inferred
    #[arg(long, requires = "name")]
    markdown: bool,
    /// Print the source file of a bundled model or family
    #[arg(long, requires = "name", conflicts_with = "markdown")]
    source: bool,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let Some(name) = self.name.as_ref().or(context.flagged.model.as_ref()) else {
            let models = catalog::names()
                .map(catalog::load)
                .collect::<Result<Vec<_>>>()?;
            return Rows::print(
                context.format,
                Layout::List,
                models.iter().map(
                    |model| row! { "name" => model.name, "protocol" => model.protocol.name(), "about" => model.about },
                ),
            );
        };
        if self.source {
            return emit(source::text(name)?.as_bytes());
        }
        let model = catalog::load(name)?;
        if self.markdown {
            return emit(model_page(&model));
        }
        let shown: &[&str] = match context.format {
            Format::Table => &["name", "use", "values", "needs"],
            Format::Plain => &["name", "use", "values", "needs", "about"],
            Format::Json | Format::Csv => &[],
        };
        let mut rows = model_rows(&model);
        rows.iter_mut().for_each(|row| {
            row.retain(|column, _| shown.is_empty() || shown.contains(&column.as_str()))
        });
        Rows::print(context.format, Layout::List, rows)
    }
}
