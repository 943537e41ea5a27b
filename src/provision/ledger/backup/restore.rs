//! Makes a working ledger from a backup, without ever giving an ID that was given after it.

use std::collections::BTreeSet;
use std::path::Path;

use crate::base::{Error, Interrupt, Result, files, number, row};
use crate::provision::UnitId;
use crate::provision::ledger::backend::database::{Database, DbError, DbResult, TransactionKind};
use crate::provision::ledger::backend::sqlite::Sqlite;
use crate::provision::ledger::migrate::drop_symbology_prefixes;
use crate::provision::ledger::schema::{self, RESTORES};
use crate::provision::ledger::transaction::{Transaction, id_in};
use crate::provision::ledger::{self, Access, Ledger, Location, Opening};

/// IDs that may have been given after a backup was made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SkippedIds {
    /// The lowest ID that is skipped.
    pub from: UnitId,
    /// The first ID after the skipped range.
    pub to: UnitId,
}

impl SkippedIds {
    pub fn contains(&self, id: UnitId) -> bool {
        (self.from..self.to).contains(&id)
    }
}

impl Transaction<'_> {
    /// The ranges that restores have skipped, sorted by their first ID.
    pub(in crate::provision::ledger) fn read_skipped_ids(&mut self) -> DbResult<Vec<SkippedIds>> {
        if !RESTORES.exists(self.database)? {
            return Ok(Vec::new());
        }
        let from = schema::selected("skip_from", self.version);
        let rows = self.database.run(
            &format!("SELECT {from}, skip_to FROM lensctl_restores"),
            &[],
        )?;
        let id = |cell| id_in(cell).unwrap_or(UnitId::BLANK);
        let mut skipped: Vec<_> = rows
            .iter()
            .map(|row| SkippedIds {
                from: id(&row[0]),
                to: id(&row[1]),
            })
            .collect();
        skipped.sort_by_key(|ids| ids.from);
        Ok(skipped)
    }

    fn first_id(&mut self, sql: &str) -> DbResult<Option<UnitId>> {
        let rows = self.database.run(sql, &[])?;
        Ok(rows.first().and_then(|row| id_in(&row[0])))
    }
}

/// The SQL `FROM` and `WHERE` clauses for the attempts in which a station assigned an ID.
const GIVEN: &str = "FROM lensctl_attempts WHERE unit IS NOT NULL AND id <> old_id";

impl Ledger {
    /// The range of IDs that each `--skip-to` protects. The lowest `--skip-to` protects all IDs below it. Every
    /// other range starts at the lowest assigned ID between the previous `--skip-to` and its own.
    pub fn ids_to_skip(&mut self, skip_to: &[UnitId]) -> Result<Vec<SkippedIds>> {
        let sorted = BTreeSet::from_iter(skip_to.iter().copied());
        let mut given_id = |condition: &str| {
            self.read(|transaction| {
                transaction.first_id(&format!("SELECT id {GIVEN} {condition} LIMIT 1"))
            })
        };
        let last = given_id("ORDER BY attempt DESC")?;
        let mut skipped: Vec<SkippedIds> = Vec::new();
        for &to in &sorted {
            let is_highest = sorted.last() == Some(&to);
            let reached = match last {
                Some(last) if is_highest && to <= last => Some(last),
                _ => given_id(&format!("AND id = {}", to.0))?,
            };
            if let Some(reached) = reached {
                let words = format!(
                    "--skip-to {to} skips nothing: the backup has already reached ID {reached}"
                );
                return Err(Error::input(words).hint("For each range, give an ID above all that have been given since the backup was made"));
            }
            let Some(lower) = skipped.last() else {
                skipped.push(SkippedIds {
                    from: UnitId::BLANK,
                    to,
                });
                continue;
            };
            // The highest of these IDs may be a single one from `--id`, above those that the range has reached.
            let between = format!("AND id >= {} AND id < {} ORDER BY id", lower.to.0, to.0);
            let Some(from) = given_id(&between)? else {
                let words = format!(
                    "the backup has given no ID from {} to {to}, so it does not show where that range starts",
                    lower.to
                );
                return Err(Error::input(words).hint(format!("Leave out --skip-to {}, or list that range's IDs in a file for `ledger import`", lower.to)));
            };
            skipped.push(SkippedIds { from, to });
        }
        Ok(skipped)
    }

    /// The last given ID of each run of IDs that `skipped` does not protect.
    pub fn unprotected_ids(&mut self, skipped: &[SkippedIds]) -> Result<Vec<UnitId>> {
        let sql = format!(
            "SELECT MAX(id) {GIVEN} UNION SELECT next_id - 1 FROM lensctl_cursors ORDER BY 1"
        );
        let rows = self.read(|transaction| transaction.database.run(&sql, &[]))?;
        let last_given = rows.iter().filter_map(|row| id_in(&row[0]));
        Ok(last_given
            .filter(|id| !skipped.iter().any(|ids| ids.contains(*id)))
            .collect())
    }

    /// Creates a ledger at `target` from this backup. If the process is killed, `target` stays unchanged.
    pub fn restore_to(mut self, target: &Location, skipped: &[SkippedIds]) -> Result<()> {
        self.check_may_replace(target)?;
        let cannot = |problem| {
            ledger::to_user_error(
                problem,
                &format!("cannot restore the ledger {target}"),
                "Nothing was changed",
            )
        };
        let Location::File(path) = target else {
            let mut server =
                ledger::connect(target, Access::Create, &self.signals).map_err(cannot)?;
            return self.fill(server.as_mut(), skipped).map_err(cannot);
        };
        ledger::make_usual_folder(path).map_err(cannot)?;
        let file = files::beside(path)?;
        let mut copy = Sqlite::open(file.path(), TransactionKind::Write).map_err(cannot)?;
        self.fill(&mut copy, skipped).map_err(cannot)?;
        // The backup may be the file that is being replaced, and Windows cannot replace an open file.
        drop((copy, self));
        files::put_in_place(file, path).map_err(|error| files::cannot_write(path, &error))
    }

    /// Fails unless `target` is missing, an empty ledger or a backup.
    fn check_may_replace(&self, target: &Location) -> Result<()> {
        if let (Location::File(own), Location::File(path)) = (&self.location, target) {
            if files::is_same(own, path) {
                return Ok(());
            }
            check_no_journal(path)?;
        }
        let aside = "Nothing was changed. To replace that ledger, move it aside first; or name another with --ledger";
        let mut present = Self::open(target, Access::Read, &Interrupt::default())
            .map_err(|error| error.hint(aside))?;
        let is_a_backup = present
            .read(|transaction| transaction.backup_time())?
            .is_some();
        let is_empty = present.read(|transaction| transaction.is_empty())?;
        if present.opening == Opening::Absent || is_a_backup || is_empty {
            return Ok(());
        }
        Err(Error::input(format!(
            "{target} is a working ledger, whose records a restore would lose"
        ))
        .hint(aside))
    }

    fn fill(&mut self, target: &mut dyn Database, skipped: &[SkippedIds]) -> DbResult<()> {
        target.begin(TransactionKind::Write)?;
        let mut restored = Transaction {
            database: target,
            version: schema::VERSION,
            skipped,
        };
        ledger::bring_up_to_date(&mut restored)?;
        if !restored.is_empty()? {
            return Err(DbError::Other(
                "a station has written to it meanwhile".to_owned(),
            ));
        }
        self.transact(TransactionKind::Read, |backup| {
            backup.copy_tables_to(restored.database)
        })?;
        drop_symbology_prefixes(&mut restored)?;
        let earlier = restored.number("SELECT MAX(number) FROM lensctl_restores", &[])?;
        for (number, ids) in (earlier.unwrap_or(0) + 1..).zip(skipped) {
            let entry = row! { "number" => number, "time" => number::timestamp(), "skip_to" => ids.to, "skip_from" => ids.from };
            RESTORES.insert(restored.database, &entry)?;
        }
        restored.database.commit()
    }
}

/// Fails if a lost ledger has left its journal behind, because SQLite would apply it to the restored ledger.
fn check_no_journal(path: &Path) -> Result<()> {
    let mut journal = path.as_os_str().to_owned();
    journal.push("-journal");
    if !path.exists() && Path::new(&journal).exists() {
        let words = format!(
            "{} is left over from the ledger that was there",
            journal.display()
        );
        return Err(Error::input(words).hint("Move it aside, together with that ledger"));
    }
    Ok(())
}
