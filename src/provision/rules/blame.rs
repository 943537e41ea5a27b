//! Whether a failure is the unit's own. A unit is blamed only on evidence that it is there, and at fault.

use crate::provision::{FailureCause, Fault, KnownUnit, Plan, Record, Verdict};

/// Decides whether to blame the unit for a failure that a bad contact or an early removal could also cause. `unit`
/// is the unit's history, which may include this attempt.
pub fn settle(record: &mut Record, unit: Option<&KnownUnit>) {
    let Some(cause) = record.cause.filter(|cause| cause.may_be_a_bad_contact()) else {
        return;
    };
    let mut earlier = unit.into_iter().flat_map(|unit| &unit.attempts);
    let previous = earlier.rfind(|attempt| attempt.attempt != record.attempt);
    let is_repeated = previous.is_some_and(|previous| previous.cause == Some(cause));
    // A scanned label with no answer is the only sign of a dead unit.
    let has_answered = unit.is_some_and(|unit| unit.model().is_some());
    let is_a_return = previous
        .is_some_and(|previous| matches!(previous.verdict, Verdict::Pass | Verdict::Imported));
    let is_dead = cause == FailureCause::Silent && (!has_answered || is_a_return);
    (record.verdict, record.fault) = if is_repeated || is_dead {
        (Verdict::Fail, Some(Fault::Unit))
    } else {
        (Verdict::Unfinished, None)
    };
}

/// The unit's last attempt, if this attempt repeats it: the same test in the same bay, again without a result.
///
/// A dead lamp, frozen video and stuck glass all look alike. They point to the unit only if another unit
/// has passed that test in that bay since this earlier attempt.
pub fn earlier_equipment_failure<'a>(record: &Record, unit: &'a KnownUnit) -> Option<&'a Record> {
    let previous = unit
        .attempts
        .iter()
        .rfind(|attempt| attempt.attempt != record.attempt)?;
    let is_repeated =
        previous.cause == Some(FailureCause::Equipment) && is_same_test_and_bay(previous, record);
    is_repeated.then_some(previous)
}

pub fn is_same_test_and_bay(a: &Record, b: &Record) -> bool {
    (&a.station, &a.port, &a.test_hash, &a.test_args)
        == (&b.station, &b.port, &b.test_hash, &b.test_args)
}

/// Whether to add a failure from before the attempt began to this unit's history. The bay may have held another
/// unit, so such a failure never replaces a scrap, and replaces a pass only with `--retest`.
pub fn may_join_history_of(unit: &KnownUnit, plan: &Plan) -> bool {
    let has_passed = unit.is_finished() && !unit.state().is_bad();
    (plan.retest || !has_passed) && unit.state() != Verdict::Scrapped
}
