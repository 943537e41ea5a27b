//! `set` and `do`: everything is checked before the first packet goes.

use std::sync::Arc;
use std::time::Duration;

use super::order::Order;
use super::{Camera, Item, Report};
use crate::base::suggest::{canonical, either};
use crate::base::{Error, Result};
use crate::model::{Entry, Role, Source, Values};

/// A control's name, and its value: one word, or `FIELD=VALUE` words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assignment {
    pub name: String,
    pub words: Vec<String>,
}

impl Assignment {
    pub fn new(name: &str, value: impl ToString) -> Self {
        Self {
            name: name.to_owned(),
            words: vec![value.to_string()],
        }
    }
}

impl Camera {
    /// Reads `NAME=VALUE…`, `NAME VALUE` and `NAME FIELD=VALUE…`, in any mix.
    pub fn assignments(&self, words: &[String]) -> Vec<Assignment> {
        let mut assignments: Vec<Assignment> = Vec::new();
        for word in words {
            let open = assignments.last_mut().and_then(|last| {
                let entry = self.model.find(&canonical(last.name.split('.').next()?));
                let is_field =
                    |name: &str| entry.is_some_and(|entry| entry.field(&canonical(name)).is_some());
                let is_control = |name: &str| {
                    self.model
                        .find(&canonical(name.split('.').next().unwrap_or(name)))
                        .is_some()
                };
                let belongs = match word.split_once('=') {
                    Some((name, _)) => {
                        is_field(name)
                            || entry.is_some_and(|entry| entry.plain().is_none())
                                && !is_control(name)
                    }
                    None => last.words.is_empty(),
                };
                belongs.then_some(last)
            });
            match (open, word.split_once('=')) {
                (Some(last), _) => last.words.push(word.clone()),
                (None, Some((name, value))) => assignments.push(Assignment::new(name, value)),
                (None, None) => assignments.push(Assignment {
                    name: word.clone(),
                    words: Vec::new(),
                }),
            }
        }
        assignments
    }

    pub fn set(&mut self, assignments: &[Assignment]) -> Result<Report> {
        let orders = self.plan(assignments)?;
        let mut report = Report::default();
        for (item, order) in orders {
            let done = self
                .execute(&order, None)
                .map_err(|error| after(error, &report))?;
            let own = self.model[item.control].name.as_str();
            for mut reading in done.readings {
                if reading.name == own {
                    reading.name.clone_from(&item.name);
                }
                report
                    .readings
                    .retain(|earlier| earlier.name != reading.name);
                report.readings.push(reading);
            }
            if done.mismatch.is_some() {
                return Ok(Report {
                    mismatch: done.mismatch,
                    ..report
                });
            }
        }
        Ok(report)
    }

    /// Sets earlier values again where they have changed: the latest first, since a mode was
    /// changed to reach it, and last of all the zoom, whose range a mode may limit.
    pub fn restore(&mut self, mut kept: Vec<Assignment>, with_motors: bool) -> Result<()> {
        let model = Arc::clone(&self.model);
        let motor = |assignment: &Assignment| {
            model
                .find(&assignment.name)
                .filter(|entry| entry.motor.is_some())
        };
        kept.retain(|assignment| with_motors || motor(assignment).is_none());
        kept.reverse();
        kept.sort_by_key(|assignment| {
            motor(assignment).is_some_and(|motor| motor.fields[0].domain.is_zoom())
        });
        let mut outcome = Ok(());
        for assignment in kept {
            let restore = |camera: &mut Self| {
                let Some((item, values)) = camera.resolve(std::slice::from_ref(&assignment))?.pop()
                else {
                    return Ok(());
                };
                let unchanged = values.iter().any(Option::is_some)
                    && super::agrees(&values, &camera.fetch(&model[item.control], item.index)?);
                if unchanged {
                    Ok(())
                } else {
                    camera.set(std::slice::from_ref(&assignment))?.failure()
                }
            };
            outcome = outcome.and(if motor(&assignment).is_some() {
                restore(self)
            } else {
                self.unstoppably(restore)
            });
        }
        outcome
    }

    /// The item and wire values of each assignment, with nothing written. A verb has no values.
    pub fn resolve(&mut self, assignments: &[Assignment]) -> Result<Vec<(Item, Values)>> {
        let orders = self.plan(assignments)?;
        let values = |item: &Item, order: Order| {
            if order.entry == item.control {
                order.values
            } else {
                self.model[item.control].no_values()
            }
        };
        Ok(orders
            .into_iter()
            .map(|(item, order)| (item.clone(), values(&item, order)))
            .collect())
    }

    /// A value is read in the table that the earlier assignments will have put in force.
    fn plan(&mut self, assignments: &[Assignment]) -> Result<Vec<(Item, Order)>> {
        let model = Arc::clone(&self.model);
        let items = assignments
            .iter()
            .map(|assignment| Item::named(&assignment.name, &model, &self.units));
        let items: Vec<Item> = items.collect::<Result<_>>()?;
        let mut orders: Vec<(Item, Order)> = Vec::new();
        for (mut item, assignment) in items.into_iter().zip(assignments) {
            let entry = &model[item.control];
            let selector = entry.plain().and_then(|field| field.selector());
            let earlier = orders
                .iter()
                .rfind(|(other, _)| Some(other.control) == selector);
            let order = match earlier {
                _ if let Some(order) =
                    Order::verb(entry, &canonical(&assignment.words.concat())) =>
                {
                    order
                }
                Some((other, chosen)) => {
                    let mut units = self.units.clone();
                    units.learn(&model[other.control], &chosen.values);
                    self.order_to_set(entry, parse(entry, &item, &assignment.words, &units)?)?
                }
                None => {
                    self.learn_table(entry)?;
                    self.order_to_set(entry, parse(entry, &item, &assignment.words, &self.units)?)?
                }
            };
            if self.is_dry() {
                self.complete(&order)?;
            }
            item.index = entry.index_field().and_then(|at| order.values[at]);
            orders.push((item, order));
        }
        Ok(orders)
    }

    /// A motor with no packet of its own is set through an action that moves it.
    pub(super) fn order_to_set(&self, entry: &Entry, values: Values) -> Result<Order> {
        if entry.writable() {
            return Order::new(entry, values);
        }
        let through = |action: &Entry| {
            let field = action
                .effect
                .sets
                .iter()
                .find_map(|(control, source)| match source {
                    Source::Field(at) if *control == entry.id && entry.motor.is_some() => Some(*at),
                    _ => None,
                })?;
            let mut given = action.no_values();
            given[field] = values[0];
            Order::new(action, given).ok()
        };
        self.model
            .with_role(Role::Action)
            .find_map(through)
            .ok_or_else(|| {
                let drives =
                    self.model.entries.iter().filter(|action| {
                        action.effect.drives.iter().any(|drive| drive.0 == entry.id)
                    });
                let others: Vec<String> = (entry
                    .verbs()
                    .map(|verb| format!("`set {}={verb}`", entry.name)))
                .chain(drives.map(|action| format!("`do {}`", action.name)))
                .collect();
                let error = Error::input(format!(
                    "{} cannot be set to a value on the {}",
                    entry.name, self.model.name
                ));
                error.hint(if others.is_empty() {
                    format!("Read it with `lensctl inquire {}`", entry.name)
                } else {
                    format!("It has {}", either(others))
                })
            })
    }

    /// `do`. With a `duration`, a drive is stopped after that long.
    pub fn act(
        &mut self,
        name: &str,
        words: &[String],
        duration: Option<Duration>,
    ) -> Result<Report> {
        let model = Arc::clone(&self.model);
        let entry = model.named(name, Role::Action)?;
        self.execute(
            &Order::new(entry, entry.parse_fields(words, &self.units)?)?,
            duration,
        )
    }

    /// An order for an entry that a subcommand is built on, from that subcommand's options.
    pub(super) fn order_for(&self, name: &str, options: &[(&str, Option<&str>)]) -> Result<Order> {
        let entry = self.model.needed(name)?;
        let mut values = entry.no_values();
        for (field, text) in options
            .iter()
            .filter_map(|(field, text)| Some((field, (*text)?)))
        {
            let at = entry.field(field).ok_or_else(|| {
                entry.usage(format!("{name} has no {field} on the {}", self.model.name))
            })?;
            values[at] = Some(entry.parse(at, text, &self.units)?);
        }
        Order::new(entry, values)
    }

    /// Runs orders that have all been checked, and stops at the first mismatch.
    pub(super) fn execute_all(&mut self, orders: &[Order]) -> Result<Report> {
        let mut report = Report::default();
        for order in orders {
            let done = self
                .execute(order, None)
                .map_err(|error| after(error, &report))?;
            report.readings.extend(done.readings);
            if done.mismatch.is_some() {
                return Ok(Report {
                    mismatch: done.mismatch,
                    ..report
                });
            }
        }
        Ok(report)
    }
}

fn parse(
    entry: &Entry,
    item: &Item,
    words: &[String],
    units: &crate::model::Units,
) -> Result<Values> {
    let verbs: Vec<&str> = entry.step_verbs().collect();
    let also = |mut error: Error| {
        if let Some(hint) = error
            .hint
            .as_mut()
            .filter(|hint| hint.contains("Use ") && !verbs.is_empty())
        {
            *hint += &format!("; or {}", either(&verbs));
        }
        error
    };
    let mut values = match (entry.plain(), words) {
        (Some(_), [word]) if !word.is_empty() => {
            vec![Some(entry.parse(0, word, units).map_err(also)?)]
        }
        (Some(field), _) => {
            let error = Error::input(format!("{} needs one value", entry.name));
            return Err(also(
                error.hint(format!("Use {}", field.table(units).describe(&units.lens))),
            ));
        }
        (None, _) => entry.parse_fields(words, units)?,
    };
    if values
        .iter()
        .zip(&entry.fields)
        .all(|(value, field)| value.is_none() || field.index)
    {
        return Err(entry.usage(format!("{} needs a value", entry.name)));
    }
    if let Some((at, index)) = entry.index_field().zip(item.index)
        && values[at]
            .replace(index)
            .is_some_and(|other| other != index)
    {
        return Err(Error::input(format!(
            "{} is given another {}",
            item.name, entry.fields[at].name
        )));
    }
    Ok(values)
}

/// Says what had already been done when a later part failed.
fn after(mut error: Error, report: &Report) -> Error {
    if !report.readings.is_empty() && !error.kind.ends_the_run() {
        let names: Vec<&str> = report
            .readings
            .iter()
            .map(|reading| reading.name.as_str())
            .collect();
        error.message += &format!(" (done before it: {})", names.join(", "));
    }
    error
}
