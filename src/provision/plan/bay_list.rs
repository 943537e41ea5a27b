//! Which bays a run has, from `-p`, the recipe or the manifest.

use super::bay::{Bay, Instruments};
use super::options::ProvisionOptions;
use super::recipe::Recipe;
use crate::base::{Error, Result};
use crate::camera::Connection;
use crate::commands::ConnectionOptions;
use crate::provision::Plan;
use crate::transport::Port;
use crate::video::VideoSource;

/// What the command line says of the bays.
pub struct CommandLine<'a> {
    /// The ports or bay names given with `-p`.
    pub ports: &'a [Port],
    /// The connection options from command-line flags only.
    pub flagged: &'a ConnectionOptions,
    /// The connection from the flags, the profile and the environment together.
    pub connection: &'a Connection,
}

/// The run's bays, from the first source that has any: `-p`, the recipe, the manifest, the profile or the environment.
pub fn bays(
    options: &ProvisionOptions,
    recipe: Option<&Recipe>,
    plan: &Plan,
    command_line: &CommandLine<'_>,
) -> Result<Vec<Bay>> {
    let mut usual = Connection {
        boot_timeout: options.boot_timeout,
        ..command_line.connection.verified()
    };
    if let Some(recipe) = recipe {
        // Flags override the recipe, and the recipe overrides the profile and the environment.
        usual = command_line.flagged.over(recipe.connection.over(usual));
    }
    usual
        .model
        .as_deref()
        .map(crate::model::catalog::load)
        .transpose()?;
    let listed = recipe.map_or(&[][..], |recipe| &recipe.bays);
    let named_bay = |port: &Port| {
        let mut bays = listed.iter();
        bays.find(|bay| {
            bay.name
                .as_ref()
                .is_some_and(|name| name.eq_ignore_ascii_case(&port.to_string()))
        })
    };
    let mut ports = Vec::from_iter(
        command_line
            .ports
            .iter()
            .map(|port| named_bay(port).map_or(port, |bay| &bay.port).clone()),
    );
    if ports.is_empty() {
        ports.extend(listed.iter().map(|bay| bay.port.clone()));
    }
    if ports.is_empty() {
        ports.extend(plan.rows().iter().filter_map(|row| row.port.clone()));
    }
    if ports.is_empty() {
        ports.push(usual.port()?.clone());
    }
    let mut bays = Vec::new();
    for (at, port) in ports.into_iter().enumerate() {
        let entry = match command_line.ports.is_empty() {
            true => listed.get(at),
            false => named_bay(&command_line.ports[at])
                .or_else(|| listed.iter().find(|bay| bay.port.is_same_as(&port))),
        };
        let mut connection = usual.clone();
        if let Some(entry) = entry {
            connection = command_line.flagged.over(entry.connection.over(connection));
        }
        connection.port = Some(port.clone());
        let name = entry
            .and_then(|entry| entry.name.clone())
            .unwrap_or_else(|| port.to_string());
        // A flag beats the bay, and the bay beats the recipe.
        let from_recipe = [
            entry.map(|entry| &entry.instruments),
            recipe.map(|recipe| &recipe.options.instruments),
        ];
        let instruments = from_recipe
            .into_iter()
            .flatten()
            .cloned()
            .fold(options.instruments.clone(), Instruments::or);
        bays.push(Bay {
            instruments,
            name,
            port,
            connection,
        });
    }
    check_apart(&bays, options)?;
    Ok(bays)
}

fn check_apart(bays: &[Bay], options: &ProvisionOptions) -> Result<()> {
    if options.id.is_some() && bays.len() > 1 {
        return Err(
            Error::input("one --id cannot go to several units").hint("Use --ids FIRST..LAST")
        );
    }
    for (at, bay) in bays.iter().enumerate() {
        for other in &bays[..at] {
            if other.port.is_same_as(&bay.port) {
                return Err(Error::input(format!(
                    "the port {} is given twice",
                    bay.port
                )));
            }
            if options.scan && other.name.eq_ignore_ascii_case(&bay.name) {
                return Err(Error::input(format!(
                    "two bays are called {}, so a scan cannot tell them apart",
                    bay.name
                ))
                .hint("Give each [[bay]] of a recipe its own name"));
            }
            // One unit's picture would be taken for the other's.
            if let Some(video @ VideoSource::Stream(_)) = &bay.connection.video
                && options.test.is_some()
                && other.connection.video.as_ref() == Some(video)
            {
                return Err(Error::input(format!(
                    "{} and {} have the same video, {video}",
                    other.name, bay.name
                ))
                .hint("Give each [[bay]] of a recipe its own video"));
            }
        }
    }
    Ok(())
}
