//! What the camera draws over its picture: titles, privacy masks and the menu.

use std::sync::Arc;

use super::order::Order;
use super::{Camera, Report};
use crate::base::suggest::{self, canonical};
use crate::base::{Error, Result};
use crate::model::{Reading, Status};

#[derive(Clone, Debug, Default)]
pub struct TitleOptions {
    pub line: Option<String>,
    pub column: Option<String>,
    pub color: Option<String>,
    pub blink: bool,
}

#[derive(Clone, Debug, Default)]
pub struct MaskOptions {
    /// `WIDTHxHEIGHT`.
    pub size: Option<String>,
    /// `X,Y` from the centre, for a mask that stays put on the screen.
    pub at: Option<String>,
    /// The colour of the masks that are not named.
    pub others: Option<String>,
}

impl Camera {
    /// Several packets that make one thing are reported as one, as far as the least was confirmed.
    fn execute_as(&mut self, name: &str, text: &str, orders: &[Order]) -> Result<Report> {
        let status = self
            .execute_all(orders)?
            .readings
            .iter()
            .filter_map(|reading| reading.status)
            .min();
        Ok(vec![
            Reading {
                value: text.into(),
                ..Reading::word(name, text)
            }
            .with_status(status.unwrap_or(Status::Sent)),
        ]
        .into())
    }

    /// Writes a line and shows it. Every part is written, so that nothing of a longer title stays.
    pub fn title(&mut self, text: &str, options: &TitleOptions) -> Result<Report> {
        let entry = self.model.needed("title-text")?;
        let field = |name: &str| entry.field_named(name).map(|at| &entry.fields[at]);
        let (parts, width) = (
            field("part")?,
            field("text")?.domain.font().map_or(1, |font| font.length),
        );
        let (letters, steps): (Vec<char>, _) = (
            text.chars().collect(),
            parts.domain.steps().collect::<Vec<_>>(),
        );
        if letters.len() > steps.len() * width {
            return Err(
                Error::input(format!("the title has {} characters", letters.len())).hint(format!(
                    "A line of the {} holds {}",
                    self.model.name,
                    steps.len() * width
                )),
            );
        }
        let line = options.line.as_deref().or(entry.field("line").map(|_| "0"));
        let style = [
            ("column", options.column.as_deref()),
            ("color", options.color.as_deref()),
            ("blink", options.blink.then_some("on")),
        ];
        let mut orders = Vec::new();
        if self.model.find("title-style").is_some() || style.iter().any(|option| option.1.is_some())
        {
            orders.push(self.order_for("title-style", &[&style[..], &[("line", line)]].concat())?);
        }
        for (at, part) in steps.iter().enumerate() {
            let piece: String = letters.iter().skip(at * width).take(width).collect();
            orders.push(self.order_for(
                "title-text",
                &[
                    ("line", line),
                    ("part", Some(&parts.text(*part, &self.units))),
                    ("text", Some(&piece)),
                ],
            )?);
        }
        orders.push(self.order_for("title-show", &[("line", line)])?);
        self.execute_as("title", text, &orders)
    }

    /// `show`, `hide` or `clear`, for one line or for all.
    pub fn title_switch(&mut self, verb: &str, line: Option<&str>) -> Result<Report> {
        let action = format!("title-{verb}");
        if verb == "clear" && self.model.find(&action).is_none() {
            return self.title(
                "",
                &TitleOptions {
                    line: line.map(str::to_owned),
                    ..TitleOptions::default()
                },
            );
        }
        let order = self.order_for(&action, &[("line", line)])?;
        self.execute_as("title", verb, &[order])
    }

    /// Nothing, `set LETTER`, `on LETTERS`, `off LETTERS`, `only LETTERS` or `color COLOUR LETTERS`.
    pub fn mask(&mut self, words: &[String], options: &MaskOptions) -> Result<Report> {
        const VERBS: [&str; 5] = ["set", "on", "off", "only", "color"];
        let model = Arc::clone(&self.model);
        let masks = model.needed("masks")?;
        let verb = words.first().map(|verb| canonical(verb));
        let stray = match verb.as_deref() {
            Some("set") => options.others.is_some(),
            Some("color") => options.size.is_some() || options.at.is_some(),
            _ => options.size.is_some() || options.at.is_some() || options.others.is_some(),
        };
        let usage = "Write `mask set A --size 40x24 [--at X,Y]`, `mask on A B`, `mask off all`, `mask only A` or `mask color red A [--others black]`";
        match (verb.as_deref(), words.get(1..).unwrap_or_default()) {
            _ if stray => {
                Err(Error::input("an option does not go with this mask command").hint(usage))
            }
            (None, _) => self.get(masks).map(Report::from),
            (Some("set"), [letter]) => self.place_mask(letter, options),
            (Some("color"), [color, letters @ ..]) if !letters.is_empty() => {
                let fields = [
                    ("color", Some(color.as_str())),
                    ("masks", Some(&letters.join(","))),
                    ("others", options.others.as_deref()),
                ];
                let order = self.order_for("mask-colors", &fields)?;
                self.execute(&order, None)
            }
            (Some(verb @ ("on" | "off" | "only")), letters @ [_, ..]) => {
                let named = masks.parse(0, &letters.join(","), &self.units)?;
                let present = match verb {
                    "only" => 0,
                    _ if self.is_dry() => {
                        self.host.observer.note(
                            "a dry run cannot read which masks are on, and takes it that none is",
                        );
                        0
                    }
                    _ => self.fetch_raw(masks)?,
                };
                self.execute(
                    &Order::new(
                        masks,
                        vec![Some(if verb == "off" {
                            present & !named
                        } else {
                            present | named
                        })],
                    )?,
                    None,
                )
            }
            (Some(verb), _) if VERBS.contains(&verb) => Err(Error::input(format!(
                "`mask {verb}` lacks its letters, or has too many"
            ))
            .hint(usage)),
            (Some(verb), _) => Err(suggest::with_names(
                Error::input(format!("`{verb}` is no mask command")),
                verb,
                VERBS,
            )),
        }
    }

    fn place_mask(&mut self, letter: &str, options: &MaskOptions) -> Result<Report> {
        let size = options
            .size
            .as_deref()
            .and_then(|size| size.split_once(['x', 'X', '×']));
        let (width, height) = size.ok_or_else(|| {
            Error::input("a mask needs its size")
                .hint("Add --size WIDTHxHEIGHT, on a screen of 160x120")
        })?;
        let at = options.at.as_deref().map(|at| {
            at.split_once(',').ok_or_else(|| {
                Error::input(format!("`{at}` is not a place"))
                    .hint("Write --at X,Y, from the centre of the screen")
            })
        });
        let at = at.transpose()?;
        let fields = [
            ("mask", Some(letter)),
            ("width", Some(width)),
            ("height", Some(height)),
            ("x", at.map(|at| at.0)),
            ("y", at.map(|at| at.1)),
        ];
        let order = self.order_for(
            if at.is_some() {
                "mask-fixed"
            } else {
                "mask-size"
            },
            &fields,
        )?;
        self.execute(&order, None)
    }

    /// `open`, `close` and the names of keys, pressed in order. With none, whether the menu is open.
    pub fn menu(&mut self, keys: &[String]) -> Result<Report> {
        let model = Arc::clone(&self.model);
        let (menu, presses) = (model.find("menu"), model.needed("menu-key")?);
        if keys.is_empty() {
            return self.get(model.needed("menu")?).map(Report::from);
        }
        let order = |key: &String| match (menu, canonical(key).as_str()) {
            (Some(menu), "open" | "on" | "close" | "off")
                if !menu.writable()
                    && let Some(order) = Order::verb(menu, "toggle") =>
            {
                self.note("this camera's menu can only be toggled, so that is what is sent");
                Ok(order)
            }
            (Some(menu), "open" | "on") => {
                Order::new(menu, menu.parse_fields(&["on".to_owned()], &self.units)?)
            }
            (Some(menu), "close" | "off") => {
                Order::new(menu, menu.parse_fields(&["off".to_owned()], &self.units)?)
            }
            (Some(menu), verb) if let Some(order) = Order::verb(menu, verb) => Ok(order),
            _ => self
                .order_for(&presses.name, &[("key", Some(key))])
                .map_err(|mut error| {
                    error
                        .hint
                        .iter_mut()
                        .for_each(|hint| *hint += "; or open or close");
                    error
                }),
        };
        let orders: Vec<Order> = keys.iter().map(order).collect::<Result<_>>()?;
        match orders.as_slice() {
            [only] if only.entry != presses.id => self.execute(only, None),
            _ => self.execute_as("menu", &keys.join(" "), &orders),
        }
    }
}
