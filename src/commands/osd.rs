//! What the camera draws over its picture: titles, privacy masks and the menu.

use super::inquire;
use super::messages::failure::{Misuse, Result};
use super::names::{self, command_for_words, needed};
use super::request::Request;
use crate::base::Error;
use crate::base::suggest::{self, canonical};
use crate::camera::{Camera, CheckedCommand};
use crate::model::{Entry, Feature};

const MASK_VERBS: [&str; 5] = ["set", "on", "off", "only", "color"];

/// Where and how a title is shown.
#[derive(Clone, Debug, Default)]
pub struct TitleOptions {
    pub line: Option<String>,
    pub column: Option<String>,
    pub color: Option<String>,
    pub blink: bool,
}

/// What to do with a title that is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TitleSwitch {
    Show,
    Hide,
    Clear,
}

/// What may come with a mask command.
#[derive(Clone, Debug, Default)]
pub struct MaskOptions {
    /// The mask's size, as `WIDTHxHEIGHT`.
    pub size: Option<String>,
    /// The mask's offset from the centre, as `X,Y`, for a mask that is fixed on the screen.
    pub at: Option<String>,
    /// The colour of the masks that are not named.
    pub others: Option<String>,
}

/// Writes a line and shows it. Every part is written, so that nothing of a longer title stays.
pub fn title(camera: &Camera, text: &str, options: &TitleOptions) -> Result<Request> {
    let model = camera.model();
    let entry = needed(model, Feature::TitleText)?;
    let parts = &entry.fields[entry.field_named("part")?];
    let font = entry.fields[entry.field_named("text")?].domain.font();
    let width = font.map_or(1, |font| font.length);
    let room = parts.domain.step_count() * width;
    let letters: Vec<char> = text.chars().collect();
    if letters.len() > room {
        let error = Error::input(format!("the title has {} characters", letters.len()));
        return Err(error
            .hint(format!("A line of the {} holds {room}", model.name))
            .into());
    }
    let top_line = entry.field("line").map(|_| "0");
    let style_line = ("line", options.line.as_deref().or(top_line));
    // A camera with one title places it by its style alone.
    let style = model.feature(Feature::TitleStyle);
    let is_placed_by_style =
        top_line.is_none() && style.is_some_and(|style| style.field("line").is_some());
    let line = if is_placed_by_style {
        ("line", None)
    } else {
        style_line
    };

    let mut commands = Vec::new();
    let is_styled = options.column.is_some() || options.color.is_some() || options.blink;
    if is_styled || style.is_some() {
        let style = [
            ("column", options.column.as_deref()),
            ("color", options.color.as_deref()),
            ("blink", options.blink.then_some("on")),
            style_line,
        ];
        commands.push(command_for_words(camera, Feature::TitleStyle, &style)?);
    }
    for (at, part) in parts.domain.steps().enumerate() {
        let part = parts.text(part, camera.units());
        let piece: String = letters.iter().skip(at * width).take(width).collect();
        commands.push(command_for_words(
            camera,
            Feature::TitleText,
            &[line, ("part", Some(&part)), ("text", Some(&piece))],
        )?);
    }
    commands.push(command_for_words(camera, Feature::TitleShow, &[line])?);
    Ok(Request::Compose {
        name: "title",
        text: text.to_owned(),
        commands,
    })
}

/// Builds the request that switches one title line, or all lines.
pub fn title_switch(camera: &Camera, switch: TitleSwitch, line: Option<&str>) -> Result<Request> {
    let (action, word) = match switch {
        TitleSwitch::Show => (Feature::TitleShow, "show"),
        TitleSwitch::Hide => (Feature::TitleHide, "hide"),
        TitleSwitch::Clear => (Feature::TitleClear, "clear"),
    };
    if switch == TitleSwitch::Clear && camera.model().feature(action).is_none() {
        return title(
            camera,
            "",
            &TitleOptions {
                line: line.map(str::to_owned),
                ..TitleOptions::default()
            },
        );
    }
    let commands = vec![command_for_words(camera, action, &[("line", line)])?];
    Ok(Request::Compose {
        name: "title",
        text: word.to_owned(),
        commands,
    })
}

/// Nothing, `set LETTER`, `on LETTERS`, `off LETTERS`, `only LETTERS` or `color COLOUR LETTERS`.
pub fn mask(camera: &Camera, words: &[String], options: &MaskOptions) -> Result<Request> {
    let control = needed(camera.model(), Feature::Masks)?;
    let verb = words.first().map(|verb| canonical(verb));
    let has_stray_place =
        (options.size.is_some() || options.at.is_some()) && verb.as_deref() != Some("set");
    let has_stray_colour = options.others.is_some() && verb.as_deref() != Some("color");
    if has_stray_place || has_stray_colour {
        return Err(
            Misuse::MaskUsage("an option does not go with this mask command".to_owned()).into(),
        );
    }
    let Some(verb) = verb else {
        return inquire::features(camera, &[Feature::Masks]);
    };
    match (verb.as_str(), &words[1..]) {
        ("set", [letter]) => place_mask(camera, letter, options),
        ("color", [color, letters @ ..]) if !letters.is_empty() => {
            let letters = letters.join(",");
            let fields = [
                ("color", Some(color.as_str())),
                ("masks", Some(&letters)),
                ("others", options.others.as_deref()),
            ];
            Ok(command_for_words(camera, Feature::MaskColors, &fields)?.into())
        }
        ("on" | "off" | "only", letters @ [_, ..]) => {
            let masks = control.parse(0, &letters.join(","), camera.units())?;
            if verb == "only" {
                return Ok(CheckedCommand::new(control, vec![Some(masks)])?.into());
            }
            Ok(Request::SwitchMasks {
                control: control.id,
                masks,
                on: verb == "on",
            })
        }
        (verb, _) if MASK_VERBS.contains(&verb) => Err(Misuse::MaskUsage(format!(
            "`mask {verb}` lacks its letters, or has too many"
        ))
        .into()),
        (verb, _) => Err(suggest::with_names(
            Error::input(format!("`{verb}` is no mask command")),
            verb,
            MASK_VERBS,
        )
        .into()),
    }
}

fn place_mask(camera: &Camera, letter: &str, options: &MaskOptions) -> Result<Request> {
    let size = options.size.as_deref().unwrap_or_default();
    let (width, height) = size
        .split_once(['x', 'X', '×'])
        .ok_or(Misuse::MaskWithoutSize)?;
    let mut fields = vec![
        ("mask", Some(letter)),
        ("width", Some(width)),
        ("height", Some(height)),
    ];
    let Some(at) = &options.at else {
        return Ok(command_for_words(camera, Feature::MaskSize, &fields)?.into());
    };
    let (x, y) = at
        .split_once(',')
        .ok_or_else(|| Misuse::MaskPlace(at.clone()))?;
    fields.extend([("x", Some(x)), ("y", Some(y))]);
    Ok(command_for_words(camera, Feature::MaskFixed, &fields)?.into())
}

/// `open`, `close` and the names of keys, pressed in order. With none, whether the menu is open.
pub fn menu(camera: &Camera, keys: &[String]) -> Result<Request> {
    let press = needed(camera.model(), Feature::MenuKey)?;
    if keys.is_empty() {
        return inquire::features(camera, &[Feature::Menu]);
    }
    let commands: Vec<CheckedCommand> = keys
        .iter()
        .map(|key| menu_command(camera, key))
        .collect::<Result<_>>()?;
    Ok(match commands.as_slice() {
        [only] if only.entry != press.id => Request::Do(commands),
        _ => Request::Compose {
            name: "menu",
            text: keys.join(" "),
            commands,
        },
    })
}

fn menu_command(camera: &Camera, key: &str) -> Result<CheckedCommand> {
    if let Some(menu) = camera.model().feature(Feature::Menu) {
        match canonical(key).as_str() {
            "open" | "on" => return switch_menu(camera, menu, "on"),
            "close" | "off" => return switch_menu(camera, menu, "off"),
            _ => {}
        }
        if let Some(command) = names::verb(menu, key) {
            return Ok(command);
        }
    }
    let also_open_or_close = |mut error: Error| {
        if let Some(hint) = &mut error.hint {
            hint.push_str("; or open or close");
        }
        error
    };
    command_for_words(camera, Feature::MenuKey, &[("key", Some(key))])
        .map_err(|failure| failure.amend(also_open_or_close))
}

fn switch_menu(camera: &Camera, menu: &Entry, state: &str) -> Result<CheckedCommand> {
    if !menu.writable()
        && let Some(toggle) = names::verb(menu, "toggle")
    {
        camera.note("this camera's menu can only be toggled, so a toggle is sent");
        return Ok(toggle);
    }
    Ok(CheckedCommand::new(
        menu,
        menu.parse_fields(&[state.to_owned()], camera.units())?,
    )?)
}
