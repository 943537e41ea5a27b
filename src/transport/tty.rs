//! What a serial port needs of the system, beyond what the `serialport` crate does.

#[cfg(target_os = "linux")]
pub use linux::{LowLatency, holders};

/// `device` must be the canonical path. On macOS, pseudo-terminals are `/dev/ttys000` and so on.
pub fn is_pseudo_terminal(device: &std::path::Path) -> bool {
    let name = device.to_string_lossy();
    name.starts_with("/dev/pts/") || name.starts_with("/dev/ttys")
}

/// Another program that has a device open.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Holder {
    name: String,
    pub process: u32,
}

impl Holder {
    pub fn is_lensctl(&self) -> bool {
        self.name.starts_with("lensctl")
    }

    pub fn lensctl(process: u32) -> Self {
        Self {
            name: "lensctl".to_owned(),
            process,
        }
    }

    /// Sends SIGTERM, which makes a lensctl stop its camera and exit.
    pub fn end(&self) {
        #[cfg(unix)]
        self.signal(rustix::process::Signal::TERM);
    }

    /// Resumes the process, if it is suspended.
    pub fn resume(&self) {
        #[cfg(unix)]
        self.signal(rustix::process::Signal::CONT);
    }

    /// Does nothing if the process has exited, or belongs to another user.
    #[cfg(unix)]
    pub fn signal(&self, signal: rustix::process::Signal) {
        if let Some(process) = i32::try_from(self.process)
            .ok()
            .and_then(rustix::process::Pid::from_raw)
        {
            let _ = rustix::process::kill_process(process, signal);
        }
    }

    /// Always false on systems other than Linux.
    #[cfg(unix)]
    pub fn is_suspended(&self) -> bool {
        let status =
            std::fs::read_to_string(format!("/proc/{}/stat", self.process)).unwrap_or_default();
        status
            .rsplit_once(") ")
            .is_some_and(|(_, rest)| rest.starts_with('T'))
    }
}

impl std::fmt::Display for Holder {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} (process {})", self.name, self.process)
    }
}

/// Always empty: only Linux shows which processes have a device open.
#[cfg(not(target_os = "linux"))]
pub fn holders(_device: &str) -> Vec<Holder> {
    Vec::new()
}

#[cfg(target_os = "linux")]
mod linux {
    use std::ffi::c_int;
    use std::os::fd::RawFd;
    use std::path::{Path, PathBuf};

    use super::Holder;

    const ASYNC_LOW_LATENCY: c_int = 1 << 13;

    /// The kernel's `serial_struct`, of which only the flags matter here.
    #[repr(C, align(8))]
    pub struct SerialInfo {
        kind_line_port_irq: [c_int; 4],
        flags: c_int,
        /// Space for the remaining fields, larger than any architecture needs.
        rest: [u8; 108],
    }

    impl SerialInfo {
        fn with_flags(flags: c_int) -> Self {
            Self {
                kind_line_port_irq: [0; 4],
                flags,
                rest: [0; 108],
            }
        }
    }

    /// The part of a serial driver that holds its flags.
    pub trait Driver {
        /// Returns `None` if the driver has no serial flags.
        fn read(&self) -> Option<SerialInfo>;
        /// Returns whether the driver accepted the flags.
        fn write(&self, info: &SerialInfo) -> bool;
    }

    impl Driver for RawFd {
        fn read(&self) -> Option<SerialInfo> {
            let mut info = SerialInfo::with_flags(0);
            // SAFETY: the request takes a pointer to a `serial_struct`, which `info` is large enough to be.
            let is_known = unsafe { libc::ioctl(*self, libc::TIOCGSERIAL, &raw mut info) } == 0;
            is_known.then_some(info)
        }

        fn write(&self, info: &SerialInfo) -> bool {
            // SAFETY: as above.
            unsafe { libc::ioctl(*self, libc::TIOCSSERIAL, std::ptr::from_ref(info)) == 0 }
        }
    }

    /// Turns on a USB adapter's low-latency mode, so that replies do not wait for its timer. Turns the mode off when dropped.
    pub struct LowLatency<D: Driver = RawFd>(D);

    impl<D: Driver> LowLatency<D> {
        /// Returns `None` if the mode is already on, or the driver lacks it. The port must outlive the returned value.
        pub fn ask(driver: D) -> Option<Self> {
            switch(&driver, true).then(|| Self(driver))
        }
    }

    impl<D: Driver> Drop for LowLatency<D> {
        fn drop(&mut self) {
            switch(&self.0, false);
        }
    }

    /// Returns whether it has changed anything.
    fn switch(driver: &impl Driver, is_on: bool) -> bool {
        let Some(mut info) = driver.read() else {
            return false;
        };
        if (info.flags & ASYNC_LOW_LATENCY != 0) == is_on {
            return false;
        }
        info.flags ^= ASYNC_LOW_LATENCY;
        driver.write(&info)
    }

    /// The other processes that have the device open, any lensctl last. A lensctl that only waits for it is left out.
    pub fn holders(device: &str) -> Vec<Holder> {
        let (Ok(device), Ok(processes)) =
            (Path::new(device).canonicalize(), std::fs::read_dir("/proc"))
        else {
            return Vec::new();
        };
        let mut holders: Vec<Holder> = processes
            .flatten()
            .filter_map(|process| holder(&process.path(), &device))
            .collect();
        holders.sort_by_key(Holder::is_lensctl);
        holders
    }

    fn holder(process: &Path, device: &Path) -> Option<Holder> {
        let number: u32 = process.file_name()?.to_str()?.parse().ok()?;
        let descriptors = std::fs::read_dir(process.join("fd")).ok()?.flatten();
        let open: Vec<(PathBuf, _)> = descriptors
            .filter_map(|descriptor| {
                Some((descriptor.path().read_link().ok()?, descriptor.file_name()))
            })
            .collect();
        let (_, descriptor) = open.iter().find(|(file, _)| file == device)?;
        // Whoever serves a pseudo-terminal holds both its ends.
        let is_serving = open.iter().any(|(file, _)| file.ends_with("ptmx"));
        if number == std::process::id() || is_serving {
            return None;
        }
        let name = std::fs::read_to_string(process.join("comm")).ok()?;
        let holder = Holder {
            name: name.trim().to_owned(),
            process: number,
        };
        let facts = std::fs::read_to_string(process.join("fdinfo").join(descriptor)).ok()?;
        (facts.contains("FLOCK") || !holder.is_lensctl()).then_some(holder)
    }

    #[cfg(test)]
    mod tests {
        use std::cell::Cell;

        use super::*;

        impl Driver for &Cell<c_int> {
            fn read(&self) -> Option<SerialInfo> {
                Some(SerialInfo::with_flags(self.get()))
            }

            fn write(&self, info: &SerialInfo) -> bool {
                self.set(info.flags);
                true
            }
        }

        #[test]
        fn low_latency_lasts_while_the_port_is_open_and_other_flags_stay() {
            let flags = Cell::new(0x0040);
            let held = LowLatency::ask(&flags);
            assert_eq!(flags.get(), 0x2040);
            drop(held);
            assert_eq!(flags.get(), 0x0040);
        }

        #[test]
        fn low_latency_that_someone_else_asked_for_stays() {
            let flags = Cell::new(0x2000);
            drop(LowLatency::ask(&flags));
            assert_eq!(flags.get(), 0x2000);
        }
    }
}
