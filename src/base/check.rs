//! One test of a camera, and how it came out.

use super::{Row, row};

/// A named condition, or a value with its limits.
#[derive(Clone, Debug)]
pub struct Check {
    pub name: String,
    pub passed: bool,
    /// The value, and its least and greatest allowed.
    pub measured: Option<(f64, f64, f64)>,
}

impl Check {
    pub fn that(name: impl Into<String>, passed: bool) -> Self {
        Self {
            name: name.into(),
            passed,
            measured: None,
        }
    }

    pub fn within(name: impl Into<String>, value: f64, min: f64, max: f64) -> Self {
        Self {
            name: name.into(),
            passed: (min..=max).contains(&value),
            measured: Some((value, min, max)),
        }
    }

    pub fn row(&self) -> Row {
        let part = |pick: fn((f64, f64, f64)) -> f64| self.measured.map(pick);
        row! {
            "check" => self.name, "value" => part(|all| all.0), "min" => part(|all| all.1), "max" => part(|all| all.2),
            "result" => if self.passed { "pass" } else { "FAIL" },
        }
    }
}
