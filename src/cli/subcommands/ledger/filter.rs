//! The options by which `ledger list` and `ledger report` pick attempts.

use jiff::civil::{DateTime, Time};
use jiff::tz::Offset;
use jiff::{Timestamp, ZonedDateTime};

use crate::base::{Error, Observer, Result, number};
use crate::cli::Context;
use crate::provision::IdRange;
use crate::provision::ledger::Filter;

// A doc comment here would replace the verb's help.
#[derive(clap::Args)]
pub struct FilterArgs {
    /// Only this ID, or the IDs in a range FIRST..LAST
    #[arg(long, alias = "ids", value_parser = one_or_range)]
    id: Option<IdRange>,
    /// Only this serial number
    #[arg(long)]
    serial: Option<String>,
    /// Only attempts at this station
    #[arg(long, value_name = "NAME")]
    station: Option<String>,
    /// Only attempts by this operator
    #[arg(long, value_name = "NAME")]
    operator: Option<String>,
    /// Only attempts in this lot
    #[arg(long, value_name = "NAME")]
    lot: Option<String>,
    /// Only attempts since this time: 8h (ago), 06:00, today or 2026-12-21T06:00+01:00; a date with no zone is UTC
    #[arg(long, value_name = "WHEN", value_parser = moment)]
    since: Option<Moment>,
    /// Only attempts before this time, written as for --since
    #[arg(long, value_name = "WHEN", value_parser = moment)]
    until: Option<Moment>,
}

impl FilterArgs {
    pub fn filter(&self, context: &Context) -> Filter {
        let in_utc = |moment: &Moment| {
            if moment.lacks_a_zone && ZonedDateTime::now().offset() != Offset::UTC {
                context.console.note(&format!(
                    "a date with no zone is read as UTC; for local time, add {}",
                    ZonedDateTime::now().strftime("%:z")
                ));
            }
            moment.time.strftime("%Y-%m-%dT%H:%M:%S%.3fZ").to_string()
        };
        Filter {
            ids: self.id,
            station: self.station.clone(),
            serial: self.serial.clone(),
            model: context.flagged.model.clone(),
            operator: self.operator.clone(),
            lot: self.lot.clone(),
            since: self.since.as_ref().map(in_utc),
            until: self.until.as_ref().map(in_utc),
            ..Filter::default()
        }
    }
}

fn one_or_range(text: &str) -> Result<IdRange> {
    if text.contains("..") {
        text.parse()
    } else {
        text.parse().map(|id| IdRange {
            first: id,
            last: id,
        })
    }
}

/// The value of `--since` or `--until`.
#[derive(Clone)]
struct Moment {
    time: Timestamp,
    /// Whether the user wrote a date with no time zone, which is read as UTC.
    lacks_a_zone: bool,
}

fn moment(text: &str) -> Result<Moment> {
    let ago = number::duration(text)
        .ok()
        .and_then(|age| Timestamp::now().checked_sub(age).ok());
    if let Some(time) = ago
        .or_else(|| text.parse().ok())
        .or_else(|| local_time(text))
    {
        return Ok(Moment {
            time,
            lacks_a_zone: false,
        });
    }
    let date = text
        .parse::<DateTime>()
        .and_then(|date| Offset::UTC.to_timestamp(date));
    date.map(|time| Moment { time, lacks_a_zone: true })
        .map_err(|_| Error::input("this is not a date, a time or an age; write 8h, 06:00, today, yesterday 22:00, 2026-12-21 or 2026-12-21T06:00+01:00"))
}

/// `today` or `yesterday`, a time of day, or both.
fn local_time(text: &str) -> Option<Timestamp> {
    let now = ZonedDateTime::now();
    let (date, time) = match (text.strip_prefix("today"), text.strip_prefix("yesterday")) {
        (Some(rest), _) => (now.date(), rest.trim()),
        (_, Some(rest)) => (now.date().yesterday().ok()?, rest.trim()),
        _ if text.is_empty() => return None,
        _ => (now.date(), text),
    };
    let time = match time {
        "" => Time::midnight(),
        _ => Time::strptime("%H:%M", time)
            .or_else(|_| Time::strptime("%H:%M:%S", time))
            .ok()?,
    };
    Some(
        date.to_datetime(time)
            .to_zoned_datetime(now.time_zone().clone())
            .ok()?
            .timestamp(),
    )
}
