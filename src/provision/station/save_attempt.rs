//! Puts the end of an attempt into the ledger, in one transaction.

use std::time::Duration;

use super::Station;
use crate::base::{Kind, Obstacle, Result, number};
use crate::provision::ledger::failure_cause::{FailureCause, UnitFailure};
use crate::provision::ledger::record::TestResult;
use crate::provision::ledger::{DbResult, Transaction};
use crate::provision::rules::attempt::Attempt;
use crate::provision::rules::blame;
use crate::provision::{Fault, KnownUnit, Mode, Plan, Record, Verdict, lock};

/// Returns the record as it was saved, with its failure. `is_label_in_doubt` if another label was scanned meanwhile.
pub fn save(
    station: &Station<'_>,
    attempt: &Attempt<'_>,
    duration: Duration,
    is_label_in_doubt: bool,
) -> Result<(Record, Option<UnitFailure>)> {
    let is_label_in_doubt = is_label_in_doubt && attempt.rests_on_its_scan();
    let conclude = |unit: Option<&KnownUnit>| {
        let (mut record, failure) = attempt.conclusion(unit, is_label_in_doubt);
        record.time = number::timestamp();
        record.duration_ms = u32::try_from(duration.as_millis()).ok();
        (record, failure)
    };
    if !station.plan.mode.writes_records() || !is_worth_keeping(attempt) {
        return Ok(conclude(None));
    }
    if station.plan.mode == Mode::Trial {
        let (mut record, failure) = conclude(None);
        record.attempt = Some(lock(station.ledger).write(|transaction| transaction.end(&record))?);
        return Ok((record, failure));
    }
    lock(station.ledger).write(|transaction| {
        let mut unit = match attempt.record().unit {
            Some(number) => transaction.unit(number)?,
            None => None,
        };
        let (mut record, mut failure) = conclude(unit.as_ref());
        if record.attempt.is_none() {
            unit = attribute(&mut record, unit, station.plan, transaction)?;
        }
        blame::settle(&mut record, unit.as_ref());
        if let (Some(unit), Some(failure)) = (&unit, &mut failure) {
            settle_video_failure(&mut record, failure, unit, transaction)?;
        }
        if let Some(unit) = &unit
            && is_label_in_doubt
            && attempt.has_bound_its_serial()
        {
            transaction.clear_serial(unit.number)?;
        }
        let number = transaction.end(&record)?;
        record.attempt = Some(number);
        if station.plan.has_after_hook {
            transaction.queue_and_claim(number, &record.station)?;
        } else {
            transaction.queue_if_state_changed(number, &record)?;
        }
        Ok((record, failure))
    })
}

/// Blames the unit for unusable video if the bay has been shown to work with another unit.
fn settle_video_failure(
    record: &mut Record,
    failure: &mut UnitFailure,
    unit: &KnownUnit,
    transaction: &mut Transaction<'_>,
) -> DbResult<()> {
    if failure.cause != FailureCause::Equipment
        || failure.error.kind != Kind::NoResult(Obstacle::Video)
    {
        return Ok(());
    }
    let Some(since) =
        blame::earlier_equipment_failure(record, unit).and_then(|earlier| earlier.attempt)
    else {
        return Ok(());
    };
    let last_pass = transaction.last_pass_on_port(&record.station, &record.port, since)?;
    if last_pass.is_some_and(|pass| {
        pass.test_result == Some(TestResult::Pass) && blame::is_same_test_and_bay(&pass, record)
    }) {
        let message = format!(
            "{}; another unit has passed in this bay since this unit last failed in the same way",
            failure.error.message
        );
        *failure = UnitFailure::new(FailureCause::Test, message);
        record.blame(failure);
        record.test_result = Some(TestResult::Fail);
    }
    Ok(())
}

/// A plan that was refused changed nothing, and an empty bay is no unit.
fn is_worth_keeping(attempt: &Attempt<'_>) -> bool {
    if attempt.record().attempt.is_some() {
        return true;
    }
    match attempt.failure().map(|failure| failure.cause) {
        None | Some(FailureCause::EmptyBay) => false,
        Some(cause) => cause.verdict() == Verdict::Fail || cause.may_be_a_bad_contact(),
    }
}

/// For a failure before the attempt began: links the record to its unit if the unit may be at fault. Returns that unit's history.
fn attribute(
    record: &mut Record,
    admitted: Option<KnownUnit>,
    plan: &Plan,
    transaction: &mut Transaction<'_>,
) -> DbResult<Option<KnownUnit>> {
    record.unit = None;
    let may_be_its_own = record.fault == Some(Fault::Unit)
        || record.cause.is_some_and(FailureCause::may_be_a_bad_contact);
    if !may_be_its_own {
        record.id = None;
        return Ok(None);
    }
    let known = match (admitted, &record.serial) {
        (None, Some(serial)) => transaction.unit_with_serial(serial)?,
        (admitted, _) => admitted,
    };
    match (known, &record.serial) {
        (Some(unit), _) if blame::may_join_history_of(&unit, plan) => {
            record.id = unit.id;
            record.unit = Some(unit.number);
            return Ok(Some(unit));
        }
        (None, Some(serial)) => {
            let unit = transaction.add_unit()?;
            transaction.give_serial(unit, serial)?;
            record.unit = Some(unit);
        }
        (Some(_), _) | (None, None) => {}
    }
    Ok(None)
}
