//! `reg`: registers by name, or by number whether or not the table knows them.

use super::{Assignment, Camera, Report};
use crate::base::number::wire_value;
use crate::base::{Error, Result, suggest};
use crate::model::Reading;

/// The indexed control through which any register is reached.
const ANY: &str = "register";

impl Camera {
    /// The control for a register, and its number as text if the table has no name for it.
    fn register(&self, typed: &str) -> Result<(String, Option<String>)> {
        let registers = || {
            self.model
                .entries
                .iter()
                .filter(|entry| entry.register.is_some())
        };
        let (name, number) = (suggest::canonical(typed), wire_value(typed));
        self.model.needed(ANY)?;
        match registers()
            .find(|entry| entry.name == name || entry.register.map(Into::into) == number)
        {
            Some(entry) => Ok((entry.name.clone(), None)),
            None if let Some(number) = number => {
                Ok((ANY.to_owned(), Some(format!("0x{number:02X}"))))
            }
            None => {
                let error =
                    Error::input(format!("the {} has no register `{typed}`", self.model.name));
                let error =
                    error.hint("Give a name from `lensctl reg list`, or a number such as 0x72");
                Err(suggest::if_misspelt(
                    error,
                    typed,
                    registers().map(|entry| entry.name.as_str()),
                ))
            }
        }
    }

    pub fn reg_list(&mut self) -> Result<Vec<Reading>> {
        self.model.needed(ANY)?;
        if self
            .model
            .entries
            .iter()
            .all(|entry| entry.register.is_none())
        {
            return Err(
                Error::input(format!("the {} model names no registers", self.model.name))
                    .hint("Read one by number, as in `lensctl reg get 0x00`"),
            );
        }
        self.survey(|entry| entry.register.is_some())
    }

    pub fn reg_get(&mut self, register: &str) -> Result<Vec<Reading>> {
        let (name, number) = self.register(register)?;
        let words: Vec<String> = [name]
            .into_iter()
            .chain(number.iter().map(|number| format!("number={number}")))
            .collect();
        Ok(self
            .inquire(&words)?
            .into_iter()
            .map(|reading| by_number(reading, number.as_deref()))
            .collect())
    }

    pub fn reg_set(&mut self, register: &str, words: &[String]) -> Result<Report> {
        let (name, number) = self.register(register)?;
        let words = number.as_ref().map_or_else(
            || words.to_vec(),
            |number| {
                vec![
                    format!("number={number}"),
                    format!("value={}", words.concat()),
                ]
            },
        );
        let mut report = self.set(&[Assignment { name, words }])?;
        report.readings = report
            .readings
            .into_iter()
            .map(|reading| by_number(reading, number.as_deref()))
            .collect();
        if let Some(reading) = report.readings.first_mut().filter(|_| number.is_some()) {
            reading.note =
                Some("many registers take effect only after a restart or a power cycle".to_owned());
        }
        Ok(report)
    }
}

/// A register with no name is reported under its number, as one plain value.
fn by_number(reading: Reading, number: Option<&str>) -> Reading {
    let Some((number, raw)) =
        number.zip(reading.raw.get("value").and_then(serde_json::Value::as_u64))
    else {
        return reading;
    };
    Reading {
        name: number.to_owned(),
        raw: raw.into(),
        value: raw.into(),
        text: format!("0x{raw:02X}"),
        ..reading
    }
}
