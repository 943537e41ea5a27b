//! One test of a camera, and its result.

use super::{Row, row};

/// The result of one check.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum CheckResult {
    Passed,
    /// The value could not be measured, or not precisely enough.
    Undecided,
    Failed,
}

impl CheckResult {
    /// The word in a `result` column.
    pub fn name(self) -> &'static str {
        match self {
            Self::Passed => "pass",
            Self::Undecided => "unknown",
            Self::Failed => "FAIL",
        }
    }
}

/// The minimum and maximum of a check. A value equal to a limit passes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Limits {
    pub min: Option<f64>,
    pub max: Option<f64>,
}

impl Limits {
    pub fn between(min: f64, max: f64) -> Self {
        Self {
            min: Some(min),
            max: Some(max),
        }
    }

    /// From `-limit` to `limit`.
    pub fn either_way(limit: f64) -> Self {
        Self::between(-limit, limit)
    }

    pub fn allow(self, value: f64) -> bool {
        self.min.is_none_or(|min| value >= min) && self.max.is_none_or(|max| value <= max)
    }

    fn widened(self, by: f64) -> Self {
        Self {
            min: self.min.map(|min| min - by),
            max: self.max.map(|max| max + by),
        }
    }
}

/// A named condition, or a value with its limits.
#[derive(Clone, Debug)]
pub struct Check {
    pub name: String,
    pub result: CheckResult,
    pub value: Option<f64>,
    /// The possible error of `value` in either direction, in the value's unit.
    uncertainty: f64,
    limits: Limits,
}

impl Check {
    pub fn that(name: impl Into<String>, passed: bool) -> Self {
        let result = if passed {
            CheckResult::Passed
        } else {
            CheckResult::Failed
        };
        Self {
            result,
            ..Self::unmeasured(name)
        }
    }

    /// An undecided check. Its name says what could not be measured.
    pub fn unmeasured(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            result: CheckResult::Undecided,
            value: None,
            uncertainty: 0.0,
            limits: Limits::default(),
        }
    }

    pub fn within(name: impl Into<String>, value: f64, limits: Limits) -> Self {
        Self::uncertain(name, value, 0.0, limits)
    }

    /// A value passes inside its limits. It fails only if it is outside them by more than its uncertainty.
    pub fn uncertain(
        name: impl Into<String>,
        value: f64,
        uncertainty: f64,
        limits: Limits,
    ) -> Self {
        let result = if limits.allow(value) {
            CheckResult::Passed
        } else if limits.widened(uncertainty).allow(value) {
            CheckResult::Undecided
        } else {
            CheckResult::Failed
        };
        Self {
            name: name.into(),
            result,
            value: Some(value),
            uncertainty,
            limits,
        }
    }

    pub fn has_passed(&self) -> bool {
        self.result == CheckResult::Passed
    }

    pub fn has_failed(&self) -> bool {
        self.result == CheckResult::Failed
    }

    pub fn row(&self) -> Row {
        row! {
            "check" => self.name, "value" => self.value, "min" => self.limits.min, "max" => self.limits.max,
            "result" => self.result.name(),
        }
    }

    /// Why the check did not pass.
    pub fn describe(&self) -> String {
        let (name, Some(value)) = (&self.name, self.value) else {
            return self.name.clone();
        };
        let value = shortened(value, self.limits);
        if self.result == CheckResult::Undecided {
            let crossed = self
                .limits
                .min
                .filter(|min| value < *min)
                .or(self.limits.max);
            let limit = crossed.unwrap_or_default();
            return format!(
                "{name} is {value} ± {}, against a limit of {limit}",
                self.uncertainty
            );
        }
        match (self.limits.min, self.limits.max) {
            (Some(min), Some(max)) => format!("{name}: {value} is outside {min} to {max}"),
            (Some(min), None) => format!("{name}: {value} is below {min}"),
            (None, Some(max)) => format!("{name}: {value} is above {max}"),
            (None, None) => format!("{name}: {value}"),
        }
    }
}

/// Rounds `value` to six significant digits, or to more if needed to keep its integer part and keep it outside the limits.
fn shortened(value: f64, limits: Limits) -> f64 {
    (5..16)
        .filter_map(|decimals| format!("{value:.decimals$e}").parse::<f64>().ok())
        .find(|short| (short - value).abs() < 0.5 && !limits.allow(*short))
        .unwrap_or(value)
}
