//! Holds a camera's replies against a model. No I/O.

use serde::Serialize;

use super::survey::{self, Survey};
use crate::base::{Result, hex};
use crate::camera::Reply;
use crate::model::{
    Block, Entry, Matcher, Model, Packet, Protocol, Reading, Role, Trait, Units, Values, catalog,
};

/// How a camera took one entry of its model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Outcome {
    Ok,
    Refused,
    Ignored,
    /// The camera answered or acted, but not as the model's table says.
    Unexpected,
    /// The camera answers an inquiry that the model lacks.
    Extra,
}

/// One row of a probe.
#[derive(Clone, Debug, Serialize)]
pub struct Finding {
    pub name: String,
    pub result: Outcome,
    pub value: Option<String>,
    pub detail: Option<String>,
    /// Whether the model marks the entry as optional.
    #[serde(skip)]
    pub is_optional: bool,
}

impl Finding {
    fn new(name: &str, result: Outcome, detail: Option<String>) -> Self {
        Self {
            name: name.to_owned(),
            result,
            value: None,
            detail,
            is_optional: false,
        }
    }

    fn unexpected(name: &str, detail: String) -> Self {
        Self::new(name, Outcome::Unexpected, Some(detail))
    }

    fn misfit(name: &str, answer: &[u8]) -> Self {
        Self::unexpected(
            name,
            format!("the answer {} does not fit the table", hex::show(answer)),
        )
    }

    /// The finding for an inquiry that returned no value.
    fn unanswered(name: &str, reply: &Reply) -> Self {
        match reply {
            Reply::Refusal(code) => Self::new(name, Outcome::Refused, Some(code.to_string())),
            Reply::Answer(_) | Reply::Silence => Self::new(name, Outcome::Ignored, None),
        }
    }

    pub fn is_a_difference(&self) -> bool {
        match self.result {
            Outcome::Ok => false,
            Outcome::Refused | Outcome::Ignored => !self.is_optional,
            Outcome::Unexpected | Outcome::Extra => true,
        }
    }
}

/// The bundled model that fits a camera best.
#[derive(Clone, Debug)]
pub struct Nearest {
    pub name: String,
    /// How many of the model's inquiries the camera answered as the model's table says.
    pub fitting: usize,
    /// How many inquiries the model has.
    pub inquiries: usize,
}

/// A finding for each control and block that the survey has got to.
pub fn findings(model: &Model, survey: &Survey, units: &Units) -> Vec<Finding> {
    let mut units = units.clone();
    for entry in model.with_role(Role::Control) {
        units.learn(entry, &survey.values(entry).unwrap_or_default());
    }
    let mut all = Vec::new();
    for entry in model.with_role(Role::Control) {
        let finding = match (&entry.inquiry, entry.block) {
            (Some(_), _) => by_own_inquiry(entry, model, survey, &units),
            (None, Some(block)) => by_block(entry, &model.blocks[block], model, survey, &units),
            (None, None) => None,
        };
        all.extend(finding.map(|finding| Finding {
            is_optional: entry.is(Trait::Optional),
            ..finding
        }));
    }
    for block in &model.blocks {
        let is_optional = !block.holds.is_empty()
            && block
                .holds
                .iter()
                .all(|held| model[held.control].is(Trait::Optional));
        all.extend(of_block(&block.name, block, survey).map(|finding| Finding {
            is_optional,
            ..finding
        }));
    }
    all
}

/// A control with items is there if any of them is: no camera has every register.
fn by_own_inquiry(entry: &Entry, model: &Model, survey: &Survey, units: &Units) -> Option<Finding> {
    let mut items = Vec::new();
    for (packet, asked) in survey::inquiries(entry, model) {
        items.push(match survey.replies.get(&packet)? {
            Reply::Answer(data) => match entry.read_reply(data, asked) {
                Some(values) => of_values(entry, &values, model, units),
                None => Finding::misfit(&entry.name, data),
            },
            reply => Finding::unanswered(&entry.name, reply),
        });
    }
    let count = items.len();
    let good = items
        .iter()
        .filter(|item| item.result == Outcome::Ok)
        .count();
    let rank = |item: &Finding| match item.result {
        Outcome::Unexpected => 0,
        Outcome::Ok => 1,
        _ => 2,
    };
    let mut finding = items.into_iter().min_by_key(rank)?;
    if count > 1 && finding.result == Outcome::Ok {
        finding.value = None;
        finding.detail =
            (good < count).then(|| format!("{good} of its {count} items are answered"));
    }
    Some(finding)
}

fn by_block(
    entry: &Entry,
    block: &Block,
    model: &Model,
    survey: &Survey,
    units: &Units,
) -> Option<Finding> {
    let whole = of_block(&entry.name, block, survey)?;
    let (Outcome::Ok, Some(data)) = (whole.result, survey.answer(block.packet.blank())) else {
        return Some(whole);
    };
    Some(
        match block
            .read_reply(data, model)
            .into_iter()
            .find(|(id, _)| *id == entry.id)
        {
            Some((_, values)) => of_values(entry, &values, model, units),
            None => Finding::unexpected(
                &entry.name,
                format!("{} holds a code that the table lacks", block.name),
            ),
        },
    )
}

fn of_block(name: &str, block: &Block, survey: &Survey) -> Option<Finding> {
    Some(match survey.replies.get(block.packet.blank())? {
        Reply::Answer(data) if block.reply.matches(data) => Finding::new(name, Outcome::Ok, None),
        Reply::Answer(data) => Finding::misfit(name, data),
        reply => Finding::unanswered(name, reply),
    })
}

fn of_values(entry: &Entry, values: &Values, model: &Model, units: &Units) -> Finding {
    let finding = match entry.allows(values, &model.lens) {
        true => Finding::new(&entry.name, Outcome::Ok, None),
        false => Finding::unexpected(&entry.name, "the value is outside the table".to_owned()),
    };
    Finding {
        value: Some(Reading::of(entry, values, units).text),
        ..finding
    }
}

/// The answered inquiries that are none of a model's, each with its answer.
pub fn unknown_answers<'a>(model: &Model, survey: &'a Survey) -> Vec<(&'a Packet, &'a [u8])> {
    let matcher = Matcher::new(model.clone().into());
    let unknown = survey
        .replies
        .keys()
        .filter(|packet| matcher.matches(packet).next().is_none());
    unknown
        .filter_map(|packet| Some((packet, survey.answer(packet)?)))
        .collect()
}

/// What a bundled model calls an inquiry, and which model that is.
pub fn name_elsewhere(packet: &[u8], bundled: &[Model]) -> Option<(String, String)> {
    bundled.iter().find_map(|model| {
        let (_, name) = survey::plain_inquiries(model)
            .into_iter()
            .find(|(other, _)| other == packet)?;
        Some((name.to_owned(), model.name.clone()))
    })
}

pub fn extras(model: &Model, survey: &Survey) -> Vec<Finding> {
    let bundled = survey::bundled_models(model.protocol).unwrap_or_default();
    let mut all = Vec::new();
    for (packet, answer) in unknown_answers(model, survey) {
        let inquiry = hex::show(packet);
        let (name, detail) = match name_elsewhere(packet, &bundled) {
            Some((name, other)) if model.find(&name).is_none() => {
                (name, format!("{inquiry}, as the {other} names it"))
            }
            _ => (
                inquiry.clone(),
                format!("{inquiry} is in no bundled table under a free name"),
            ),
        };
        all.push(Finding {
            value: Some(hex::show(answer)),
            ..Finding::new(&name, Outcome::Extra, Some(detail))
        });
    }
    all
}

/// The model that the version reply names. Otherwise the one with the largest share of fitting
/// inquiries, among all that it has or that the camera answers.
pub fn nearest(protocol: Protocol, survey: &Survey) -> Result<Option<Nearest>> {
    let mut best: Option<(f64, Nearest)> = None;
    for model in survey::bundled_models(protocol)? {
        let inquiries = survey::plain_inquiries(&model);
        let found = findings(&model, survey, &model.units(None));
        let is_ok = |name: &str| {
            found
                .iter()
                .any(|finding| finding.name == name && finding.result == Outcome::Ok)
        };
        let fitting = inquiries.iter().filter(|(_, name)| is_ok(name)).count();
        let all = inquiries.len() + unknown_answers(&model, survey).len();
        let is_named = survey.identity(&model).and_then(catalog::identify) == Some(&model.name);
        let score = if is_named {
            f64::INFINITY
        } else {
            fitting as f64 / all.max(1) as f64
        };
        if fitting > 0 && best.as_ref().is_none_or(|(most, _)| score > *most) {
            best = Some((
                score,
                Nearest {
                    name: model.name.clone(),
                    fitting,
                    inquiries: inquiries.len(),
                },
            ));
        }
    }
    Ok(best.map(|(_, nearest)| nearest))
}
