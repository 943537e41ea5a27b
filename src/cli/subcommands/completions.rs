use std::collections::{BTreeMap, BTreeSet};

use clap::CommandFactory;

use crate::base::Result;
use crate::cli::{Cli, examples};
use crate::model::{Role, catalog};
use crate::output::emit;
use crate::script;

/// Print a shell's completion script
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl completions bash > lensctl.bash", "lensctl completions fish > lensctl.fish"))]
pub struct Args {
    /// The shell to print the script for
    shell: Shell,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Shell {
    Bash,
    Zsh,
    Fish,

    Powershell,
}

/// Words to offer, by what comes before: a subcommand, an option, or `NAME=`.
type Offers = BTreeMap<String, BTreeSet<String>>;

fn offers() -> Result<Offers> {
    let mut offers = Offers::new();
    let mut add = |after: &str, words: &mut dyn Iterator<Item = &str>| {
        offers
            .entry(after.to_owned())
            .or_default()
            .extend(words.map(str::to_owned))
    };
    for model in catalog::names().map(catalog::load) {
        let model = model?;
        for after in ["models", "sim", "-m", "--model"] {
            add(after, &mut [model.name.as_str()].into_iter());
        }
        for entry in model.entries.iter() {
            let uses = [
                ("inquire", entry.readable()),
                ("get", entry.readable()),
                (
                    "set",
                    entry.role == Role::Control && !entry.forms.is_empty(),
                ),
                ("do", entry.role == Role::Action),
                ("reg", entry.register.is_some()),
            ];
            uses.into_iter()
                .filter(|(_, applies)| *applies)
                .for_each(|(after, _)| add(after, &mut [entry.name.as_str()].into_iter()));
            if entry.role == Role::Control && !entry.forms.is_empty() {
                let choices = entry
                    .plain()
                    .into_iter()
                    .flat_map(|field| &field.domain.choices)
                    .map(|choice| choice.text.as_str());
                add(
                    &format!("{}=", entry.name),
                    &mut choices.chain(entry.verbs()),
                );
            }
        }
    }
    for script in script::bundled() {
        ["run", "--test"]
            .into_iter()
            .for_each(|after| add(after, &mut [script.name.as_str()].into_iter()));
    }
    for (after, words) in [
        ("zoom", "tele wide stop table"),
        ("focus", "auto manual once infinity near far stop sharpest"),
        (
            "pan-tilt",
            "up down left right up-left up-right down-left down-right stop home reset",
        ),
        ("mask", "set on off only color"),
        ("menu", "open close up down left right back"),
        ("reg", "list get set"),
        ("preset", "save recall clear custom"),
        ("settings", "dump diff apply"),
        ("ledger", "list"),
        ("completions", "bash zsh fish powershell"),
    ] {
        add(after, &mut words.split(' '));
    }
    offers.retain(|_, words| !words.is_empty());
    Ok(offers)
}

impl Args {
    /// clap generates the completion of options. An overlay script adds the names and values from the models' tables.
    pub fn run(self, _: &crate::cli::Context) -> Result<()> {
        use clap_complete::Shell as Generator;
        let (generator, overlay, entry) = match self.shell {
            Shell::Bash => (
                Generator::Bash,
                include_str!("completions/overlay.bash"),
                "        'KEY') echo 'WORDS' ;;",
            ),
            Shell::Zsh => (
                Generator::Zsh,
                include_str!("completions/overlay.zsh"),
                "        'KEY') echo 'WORDS' ;;",
            ),
            Shell::Fish => (
                Generator::Fish,
                include_str!("completions/overlay.fish"),
                "        case 'KEY'; string split -- ' ' 'WORDS'",
            ),
            Shell::Powershell => (
                Generator::PowerShell,
                include_str!("completions/overlay.ps1"),
                "        'KEY' = 'WORDS'",
            ),
        };
        let mut generated = Vec::new();
        clap_complete::generate(generator, &mut Cli::command(), "lensctl", &mut generated);
        let generated = String::from_utf8_lossy(&generated);
        let line = |(after, words): (String, BTreeSet<String>)| {
            entry
                .replace("KEY", &after)
                .replace("WORDS", &Vec::from_iter(words).join(" "))
        };
        let names: Vec<String> = Cli::command()
            .get_subcommands()
            .flat_map(|command| {
                std::iter::once(command.get_name()).chain(command.get_all_aliases())
            })
            .map(str::to_owned)
            .collect();
        let overlay = overlay
            .replace(
                "@OFFERS@",
                &offers()?
                    .into_iter()
                    .map(line)
                    .collect::<Vec<_>>()
                    .join("\n"),
            )
            .replace("@COMMANDS@", &names.join(" "));
        emit(match self.shell {
            Shell::Bash | Shell::Fish => format!("{generated}\n{overlay}"),
            Shell::Zsh => generated.replacen(
                "\n_lensctl() {",
                &format!("\n{overlay}\n_lensctl_options() {{"),
                1,
            ),
            Shell::Powershell => generated.replacen(
                "    $completions.Where{",
                &format!("{overlay}\n    $completions.Where{{"),
                1,
            ),
        })
    }
}
