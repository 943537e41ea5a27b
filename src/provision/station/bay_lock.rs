//! Keeps two runs off one bay. A loop closes its ports between two looks, so the ports cannot do that.

use std::fs::{File, TryLockError};
use std::path::PathBuf;

use crate::base::{Error, Result};
use crate::provision::Bay;
use crate::provision::ledger::record::sha256;

/// A loop's lock on a bay, held until this is dropped or the process ends.
pub struct BayLock {
    _file: File,
    path: PathBuf,
}

impl Drop for BayLock {
    fn drop(&mut self) {
        let _ = std::fs::remove_file(&self.path);
    }
}

/// Fails if another loop runs on one of the bays. Only a loop gets locks: single runs wait for each other's ports.
/// Where the temporary folder cannot be used, the run goes on without a lock.
pub fn lock_bays(bays: &[Bay], is_a_loop: bool) -> Result<Vec<BayLock>> {
    let mut locks = Vec::new();
    for bay in bays {
        for name in bay.port.identities() {
            let path =
                std::env::temp_dir().join(format!("lensctl-bay-{}.lock", &sha256(name)[..24]));
            let file = match File::open(&path) {
                Err(_) if is_a_loop => File::create_new(&path).or_else(|_| File::open(&path)),
                opened => opened,
            };
            let Ok(file) = file else { continue };
            let locked = if is_a_loop {
                file.try_lock()
            } else {
                file.try_lock_shared()
            };
            match locked {
                Err(TryLockError::WouldBlock) => {
                    return Err(Error::port(format!(
                        "{}: another `provision --loop` is running on this bay",
                        bay.name
                    ))
                    .hint("Finish that loop first, or use another bay"));
                }
                Ok(()) if is_a_loop => locks.push(BayLock { _file: file, path }),
                Ok(()) | Err(TryLockError::Error(_)) => {}
            }
        }
    }
    Ok(locks)
}
