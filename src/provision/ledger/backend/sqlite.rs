//! The ledger's database in one SQLite file, which is whole after every commit.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::time::Duration;

use rusqlite::types::ValueRef;
use rusqlite::{Connection, ErrorCode, OpenFlags, ToSql};
use serde_json::Value;

use super::database::{
    Database, DbError, DbResult, Dialect, LOCK_WAIT, Parameter, TransactionKind,
};

/// The offset of the "write version" byte in an SQLite file's header.
const WRITE_VERSION_OFFSET: usize = 18;
/// The write version of a file that uses a write-ahead log (WAL), as schema 1 did.
const WAL_WRITE_VERSION: u8 = 2;
/// The size of the prepared statement cache. It holds all of the ledger's statements.
const STATEMENT_CACHE_SIZE: usize = 64;

/// A connection to a file, or to a database in memory.
pub struct Sqlite {
    connection: Connection,
    file: Option<OpenFile>,
}

/// Identifies the open file, to detect that another file has replaced it.
struct OpenFile {
    path: PathBuf,
    /// The file's device and inode numbers on Unix. `None` if the file does not exist.
    identity: Option<(u64, u64)>,
}

impl From<rusqlite::Error> for DbError {
    fn from(error: rusqlite::Error) -> Self {
        match error.sqlite_error_code() {
            Some(ErrorCode::DatabaseBusy) => Self::Busy,
            _ => Self::Other(error.to_string()),
        }
    }
}

impl Sqlite {
    pub fn in_memory() -> DbResult<Self> {
        Ok(Self {
            connection: configured(Connection::open_in_memory()?)?,
            file: None,
        })
    }

    /// Opening for writing creates a missing file. Opening for reading leaves no extra files beside it.
    pub fn open(path: &Path, intent: TransactionKind) -> DbResult<Self> {
        let existing = OpenFlags::SQLITE_OPEN_READ_WRITE | OpenFlags::SQLITE_OPEN_NO_MUTEX;
        let connection = match intent {
            TransactionKind::Write => {
                Connection::open_with_flags(path, existing | OpenFlags::SQLITE_OPEN_CREATE)?
            }
            TransactionKind::Read if is_logged_and_idle(path) => {
                let flags = OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_URI;
                Connection::open_with_flags(format!("file:{}?immutable=1", escaped(path)), flags)?
            }
            // Even a reader needs write access, to roll back the commit of a process that was killed.
            TransactionKind::Read => Connection::open_with_flags(path, existing)?,
        };
        let file = OpenFile {
            path: path.to_owned(),
            identity: identity(path),
        };
        Ok(Self {
            connection: configured(connection)?,
            file: Some(file),
        })
    }

    /// Fails if the file has been moved, removed or replaced, because further writes would be lost.
    fn check_in_place(&self) -> DbResult<()> {
        match &self.file {
            Some(file) if identity(&file.path) != file.identity => Err(DbError::Other(
                "it has been moved, removed or replaced".to_owned(),
            )),
            _ => Ok(()),
        }
    }

    fn texts(&mut self, sql: &str) -> DbResult<Vec<String>> {
        let cells = self.run(sql, &[])?.into_iter().flatten();
        Ok(cells
            .filter_map(|cell| cell.as_str().map(str::to_owned))
            .collect())
    }
}

fn configured(connection: Connection) -> DbResult<Connection> {
    connection.busy_timeout(LOCK_WAIT)?;
    // On macOS a plain sync leaves the data in the drive's cache. Elsewhere this does nothing.
    connection.pragma_update(None, "fullfsync", true)?;
    connection.set_prepared_statement_cache_capacity(STATEMENT_CACHE_SIZE);
    Ok(connection)
}

/// Whether the file is in WAL mode and no station has it open. Just reading such a file would create a `-wal` file.
fn is_logged_and_idle(path: &Path) -> bool {
    let mut header = [0; WRITE_VERSION_OFFSET + 1];
    let read = std::fs::File::open(path).and_then(|mut file| file.read_exact(&mut header));
    let mut log = path.canonicalize().unwrap_or_default().into_os_string();
    log.push("-wal");
    read.is_ok() && header[WRITE_VERSION_OFFSET] == WAL_WRITE_VERSION && !Path::new(&log).exists()
}

/// A path as a part of a URI.
fn escaped(path: &Path) -> String {
    let mut text = String::new();
    for byte in path.as_os_str().as_encoded_bytes() {
        match byte {
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'.' => text.push(char::from(*byte)),
            _ => text += &format!("%{byte:02X}"),
        }
    }
    text
}

#[cfg(unix)]
fn identity(path: &Path) -> Option<(u64, u64)> {
    use std::os::unix::fs::MetadataExt;
    path.metadata().ok().map(|file| (file.dev(), file.ino()))
}

/// Windows does not let an open file be moved or removed.
#[cfg(not(unix))]
fn identity(path: &Path) -> Option<(u64, u64)> {
    path.exists().then_some((0, 0))
}

/// Whether a file is on NFS, SMB, 9P, AFS or Ceph, going by the magic numbers of `statfs`.
#[cfg(target_os = "linux")]
fn is_on_a_network_share(path: &Path) -> bool {
    const NETWORK_FILE_SYSTEMS: [u32; 7] = [
        0x6969,
        0x517B,
        0xFF53_4D42,
        0xFE53_4D42,
        0x0102_1997,
        0x5346_414F,
        0x00C3_6400,
    ];
    rustix::fs::statfs(path)
        .is_ok_and(|system| NETWORK_FILE_SYSTEMS.contains(&(system.f_type as u32)))
}

/// On Windows, the full path of a file on a mapped drive names its server too.
#[cfg(not(target_os = "linux"))]
fn is_on_a_network_share(path: &Path) -> bool {
    path.canonicalize()
        .is_ok_and(|path| path.to_string_lossy().starts_with(r"\\?\UNC\"))
}

fn cell(value: ValueRef<'_>) -> Value {
    match value {
        ValueRef::Integer(number) => number.into(),
        ValueRef::Text(text) => match std::str::from_utf8(text) {
            Ok(text) => text.into(),
            Err(_) => String::from_utf8_lossy(text).into(),
        },
        _ => Value::Null,
    }
}

impl Database for Sqlite {
    fn dialect(&self) -> Dialect {
        Dialect::Sqlite
    }

    fn run(&mut self, sql: &str, parameters: &[Parameter]) -> DbResult<Vec<Vec<Value>>> {
        let mut statement = self.connection.prepare_cached(&sql.replace('$', "?"))?;
        let columns = statement.column_count();
        let parameters = parameters.iter().map(|parameter| match parameter {
            Parameter::Int(number) => number as &dyn ToSql,
            Parameter::Text(text) => text,
        });
        let rows = statement.query_map(rusqlite::params_from_iter(parameters), |row| {
            (0..columns).map(|at| row.get_ref(at).map(cell)).collect()
        })?;
        Ok(rows.collect::<Result<_, _>>()?)
    }

    fn begin(&mut self, intent: TransactionKind) -> DbResult<()> {
        self.check_in_place()?;
        let sql = match intent {
            TransactionKind::Read => "BEGIN",
            TransactionKind::Write => "BEGIN EXCLUSIVE",
        };
        self.run(sql, &[]).map(drop)
    }

    fn commit(&mut self) -> DbResult<()> {
        self.run("COMMIT", &[])?;
        self.check_in_place()
    }

    fn tables(&mut self) -> DbResult<Vec<String>> {
        self.texts("SELECT name FROM sqlite_master WHERE type = 'table'")
    }

    /// A rollback journal leaves nothing of a commit outside the file. Since removing the journal
    /// is the commit, the folder is synced too.
    fn prepare(&mut self) -> DbResult<()> {
        let Some(path) = self.file.as_ref().map(|file| file.path.clone()) else {
            return Ok(());
        };
        if let Err(problem) = self.run("PRAGMA journal_mode = DELETE", &[]) {
            // Only the last open connection can leave WAL mode. So close, wait a random time, and let the caller retry.
            self.connection = Connection::open_in_memory()?;
            std::thread::sleep(Duration::from_millis(fastrand::u64(1..100)));
            *self = Self::open(&path, TransactionKind::Write)?;
            return Err(problem);
        }
        self.run("PRAGMA synchronous = EXTRA", &[]).map(drop)
    }

    fn copy_to(&mut self, empty_file: &Path) -> DbResult<bool> {
        let target = empty_file.to_string_lossy();
        self.run("VACUUM INTO $1", &[target.as_ref().into()])?;
        Ok(true)
    }

    fn warning(&self) -> Option<String> {
        let path = &self.file.as_ref()?.path;
        is_on_a_network_share(path).then(|| {
            format!(
                "the ledger {} is on a network share, where file locks may not work and two stations could give one ID; \
                 keep it on a local disk, or use PostgreSQL",
                path.display()
            )
        })
    }

    fn damage(&mut self) -> DbResult<Vec<String>> {
        let mut findings = self.texts("PRAGMA integrity_check(10)")?;
        findings.retain(|finding| finding != "ok");
        Ok(findings)
    }
}
