//! Looks for damage, and for IDs and serials that several units have.

use super::transaction::{JOINED, id_in};
use super::{Ledger, schema};
use crate::base::Result;
use crate::output::cell_text;

impl Ledger {
    /// Lists every problem that shows, or could lead to, two units with the same ID or serial.
    pub fn check(&mut self) -> Result<Vec<String>> {
        self.read(|transaction| {
            let mut problems = transaction.database.damage()?;
            if !problems.is_empty() {
                return Ok(problems);
            }
            if !schema::is_append_only(transaction.database)? {
                problems.push("the triggers that protect the records are missing, so records may have been changed".to_owned());
            }
            for (sql, words) in checks() {
                for row in transaction.database.run(&sql, &[])? {
                    let subject = match id_in(&row[0]) {
                        Some(id) => id.to_string(),
                        None => cell_text(&row[0]).into_owned(),
                    };
                    problems.push(words.replace('#', &subject));
                }
            }
            Ok(problems)
        })
    }
}

/// Pairs of a query for faulty IDs or serials, and its message. `#` in the message stands for the value found.
fn checks() -> [(String, &'static str); 6] {
    let passes = format!("{JOINED} WHERE result = 'pass'");
    [
        (
            format!("SELECT MIN(serial) FROM {passes} AND serial IS NOT NULL GROUP BY UPPER(serial) HAVING COUNT(DISTINCT unit) > 1"),
            "several units have passed under the serial #",
        ),
        (
            // Schema 1 took any unit with a known ID for the same one, even at its factory speed.
            format!("SELECT id FROM {passes} AND id IS NOT NULL AND old_baud <> baud AND version IS NULL GROUP BY id, old_baud, baud HAVING COUNT(*) > 1"),
            "ID # has passed more than once from its old speed, so several units may have it",
        ),
        (
            format!("SELECT id FROM {passes} AND id IN (SELECT id FROM lensctl_ids WHERE unit IS NOT NULL) GROUP BY id HAVING COUNT(DISTINCT unit) > 1"),
            "several units have passed with ID #",
        ),
        (
            "SELECT u.id FROM lensctl_units u LEFT JOIN lensctl_ids i ON i.id = u.id \
             WHERE u.id IS NOT NULL AND (i.unit IS NULL OR i.unit <> u.unit)"
                .to_owned(),
            "ID # is on a unit, and not reserved for it",
        ),
        (
            "SELECT DISTINCT id FROM lensctl_attempts a WHERE id <> old_id \
             AND NOT EXISTS (SELECT 1 FROM lensctl_ids i WHERE i.id = a.id) AND unit IS NOT NULL"
                .to_owned(),
            "ID # was written to a unit, and is not reserved",
        ),
        (
            "SELECT 'attempts' WHERE (SELECT COUNT(*) <> COALESCE(MAX(attempt), 0) FROM lensctl_attempts)".to_owned(),
            "some # have been removed",
        ),
    ]
}
