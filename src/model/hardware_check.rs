//! That a model has been compared with a real camera, as a dump among the tests shows.

use serde::{Deserialize, Serialize};
use serde_json::Value;

/// One probe of a real camera.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub struct HardwareCheck {
    pub firmware: Option<String>,
    /// How many rows of the probe were not `ok`.
    pub differences: usize,
}

impl HardwareCheck {
    /// `None` unless the dump is a whole probe of this model, and of hardware.
    #[cfg_attr(
        all(models_built, not(test)),
        expect(dead_code, reason = "`build.rs` calls it")
    )]
    pub fn in_dump(dump: &Value, model: &str) -> Option<Self> {
        let counts =
            dump["origin"] == "hardware" && dump["complete"] == true && dump["model"] == model;
        let rows = dump["results"].as_array().filter(|_| counts)?;
        Some(Self {
            firmware: dump["firmware"].as_str().map(str::to_owned),
            differences: rows.iter().filter(|row| row["result"] != "ok").count(),
        })
    }
}
