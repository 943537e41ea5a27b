use std::io::IsTerminal;
use std::path::PathBuf;

use clap::CommandFactory;

use crate::base::{Error, Result, files, suggest};
use crate::cli::{Cli, examples, help};
use crate::output::emit;

/// Print a manual page, or write them all
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl man zoom", "lensctl man --out man"))]
pub struct Args {
    /// The subcommand whose page to print
    #[arg(conflicts_with = "out")]
    command: Option<String>,
    /// Write every page into this folder
    #[arg(long, value_name = "FOLDER")]
    out: Option<PathBuf>,
}

/// A page's file name and roff source. The closing help text is added verbatim, because clap_mangen would reflow it.
fn page(command: &clap::Command) -> Result<(String, Vec<u8>)> {
    let after_help_text = command
        .get_after_long_help()
        .or(command.get_after_help())
        .map(ToString::to_string)
        .unwrap_or_default();
    let bare = match command.get_name() {
        "lensctl" => command.clone(),
        name => {
            // The verbs of a subcommand have the options that it has.
            let owner = command
                .get_bin_name()
                .and_then(|words| words.split(' ').nth(1));
            help::showing_options_of(owner.or(Some(name)), command.clone())
        }
    };
    let bare = bare.after_help(None::<&str>).after_long_help(None::<&str>);
    let (man, mut roff) = (
        clap_mangen::Man::new(bare).source(format!("lensctl {}", env!("CARGO_PKG_VERSION"))),
        Vec::new(),
    );
    man.render(&mut roff).map_err(Error::output)?;
    let (notes, examples) = after_help_text
        .split_once("Examples:\n")
        .unwrap_or((&after_help_text, ""));
    for (heading, text) in [("NOTES", notes), ("EXAMPLES", examples)]
        .into_iter()
        .filter(|(_, text)| !text.is_empty())
    {
        let text = text
            .trim_end()
            .replace('\\', "\\e")
            .replace('-', "\\-")
            .replace('\'', "\\(aq");
        roff.extend(format!(".SH {heading}\n.nf\n{text}\n.fi\n").as_bytes());
    }
    Ok((man.get_filename(), roff))
}

impl Args {
    pub fn run(self, context: &crate::cli::Context) -> Result<()> {
        let mut top = Cli::command().disable_help_subcommand(true);
        top.build();
        if let Some(folder) = self.out {
            std::fs::create_dir_all(&folder)
                .map_err(|error| files::cannot_write(&folder, &error))?;
            let write = |command| {
                page(command).and_then(|(name, roff)| {
                    files::replace(&folder.join(name), &roff, &*context.console)
                })
            };
            let verbs = top
                .get_subcommands()
                .flat_map(clap::Command::get_subcommands);
            return [&top]
                .into_iter()
                .chain(top.get_subcommands())
                .chain(verbs)
                .try_for_each(write);
        }
        let command = self.command.map_or(Ok(&top), |name| {
            let unknown = || {
                suggest::with_names(
                    Error::input(format!("there is no subcommand `{name}`")),
                    &name,
                    top.get_subcommands().map(clap::Command::get_name),
                )
            };
            top.find_subcommand(&name).ok_or_else(unknown)
        })?;
        if std::io::stdout().is_terminal() {
            // Roff is for `man` to read. The long help has the same words.
            let name = Some(command.get_name()).filter(|name| *name != top.get_name());
            let mut command = name.map_or(top.clone(), |name| {
                help::showing_options_of(Some(name), command.clone())
            });
            return command.print_long_help().map_err(Error::output);
        }
        emit(page(command)?.1)
    }
}
