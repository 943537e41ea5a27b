//! Whole copies of a ledger. Each is an SQLite file that can be read as a ledger, and is marked so that it gives no IDs.

pub mod restore;

use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::backend::database::{Database, DbError, DbResult, TransactionKind};
use super::backend::sqlite::Sqlite;
use super::schema::{self, BACKUP_MARK};
use super::{Access, Ledger, Location, Opening, Transaction};
use crate::base::{Error, Interrupt, Result, files, number, row};

impl Ledger {
    /// Writes a backup while stations keep running. Overwrites an earlier backup, but no other file.
    pub fn back_up(&mut self, target: &Path) -> Result<()> {
        self.check_replaceable(target)?;
        let copy = files::beside(target)?;
        self.copy_into(&copy)
            .map_err(|problem| self.failed(problem))?;
        files::put_in_place(copy, target).map_err(|error| files::cannot_write(target, &error))
    }

    fn check_replaceable(&mut self, target: &Path) -> Result<()> {
        let refuse = |why: &str| {
            Err(Error::input(format!("{} {why}", target.display())).hint("Choose another name"))
        };
        if matches!(&self.location, Location::File(own) if files::is_same(own, target)) {
            return refuse("is the ledger itself");
        }
        let place = Location::File(target.to_owned());
        let Ok(mut present) = Self::open(&place, Access::Read, &Interrupt::default()) else {
            return refuse("exists, and is not a ledger");
        };
        if present.opening == Opening::Absent {
            return Ok(());
        }
        let Some(last) = present
            .read(|transaction| transaction.attempt_count())
            .map(|count| (count > 0).then_some(count))?
        else {
            return Ok(());
        };
        let beginning = |ledger: &mut Self| {
            let sql = "SELECT started, station, port, id FROM lensctl_attempts WHERE attempt = $1";
            ledger.read(|transaction| transaction.database.run(sql, &[last.into()]))
        };
        if beginning(&mut present)? != beginning(self)? {
            return refuse("is a ledger with records that this one lacks");
        }
        Ok(())
    }

    /// Backs up a ledger file before its migration, under an unused name. Returns that name.
    pub(super) fn back_up_before_migration(
        &mut self,
        path: &Path,
        version: i64,
    ) -> DbResult<Option<String>> {
        let mut copy = files::beside(path).map_err(|error| DbError::Other(error.message))?;
        self.copy_into(&copy)?;
        // Another station may have migrated it meanwhile, after a backup of its own.
        if schema::version(&mut Sqlite::open(copy.path(), TransactionKind::Read)?)?
            == Some(schema::VERSION)
        {
            return Ok(None);
        }
        let mut tries = 1;
        loop {
            let name = backup_name(path, version, tries);
            match copy.persist_noclobber(&name) {
                Ok(_) => return Ok(Some(name.display().to_string())),
                Err(failed) if name.exists() => copy = failed.file,
                Err(failed) => return Err(failed.error.into()),
            }
            tries += 1;
        }
    }

    fn copy_into(&mut self, empty: &NamedTempFile) -> DbResult<()> {
        if !self.with_retries(|database| database.copy_to(empty.path()))? {
            self.transact(TransactionKind::Read, |transaction| {
                let mut copy = Sqlite::open(empty.path(), TransactionKind::Write)?;
                copy.begin(TransactionKind::Write)?;
                schema::create(&mut copy)?;
                transaction.copy_tables_to(&mut copy)?;
                copy.commit()
            })?;
        }
        mark(&mut Sqlite::open(empty.path(), TransactionKind::Write)?)?;
        Ok(empty.as_file().sync_all()?)
    }
}

/// Marks a copy as a backup. A backup of a backup keeps the time of the first backup.
fn mark(copy: &mut Sqlite) -> DbResult<()> {
    if BACKUP_MARK.exists(copy)? {
        return Ok(());
    }
    BACKUP_MARK.create(copy)?;
    BACKUP_MARK.insert(copy, &row! { "number" => 1, "time" => number::timestamp() })
}

impl Transaction<'_> {
    /// When this backup was made. `None` if the ledger is not a backup.
    pub(super) fn backup_time(&mut self) -> DbResult<Option<String>> {
        if !BACKUP_MARK.exists(self.database)? {
            return Ok(None);
        }
        let rows = self.database.run("SELECT time FROM lensctl_backup", &[])?;
        let time = rows.first().and_then(|row| row[0].as_str());
        Ok(Some(time.unwrap_or_default().to_owned()))
    }

    pub(super) fn refuse_if_backup(&mut self) -> DbResult<()> {
        match self.backup_time()? {
            Some(time) => Err(DbError::OldCopy(format!("it is a backup, made at {time}"))),
            None => Ok(()),
        }
    }

    /// Copies all rows into an empty ledger of the current schema.
    pub(super) fn copy_tables_to(&mut self, empty: &mut dyn Database) -> DbResult<()> {
        for table in schema::TABLES {
            if table.exists(self.database)? {
                table.copy(self.database, empty)?;
            }
        }
        Ok(())
    }
}

/// `line.sqlite.schema-1.bak`, and then `line.sqlite.schema-1.2.bak` and so on.
fn backup_name(path: &Path, version: i64, number: u32) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    match number {
        1 => name.push(format!(".schema-{version}.bak")),
        _ => name.push(format!(".schema-{version}.{number}.bak")),
    }
    name.into()
}
