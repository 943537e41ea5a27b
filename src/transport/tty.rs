//! What a serial port needs of the system, beyond what the `serialport` crate does.

#[cfg(target_os = "linux")]
pub use linux::{LowLatency, other_reader};

/// Another program that has the device open, by its name and number.
#[cfg(not(target_os = "linux"))]
pub fn other_reader(_device: &str) -> Option<String> {
    None
}

#[cfg(target_os = "linux")]
mod linux {
    use std::ffi::c_int;
    use std::os::fd::RawFd;
    use std::path::{Path, PathBuf};

    const ASYNC_LOW_LATENCY: c_int = 1 << 13;

    /// The kernel's `serial_struct`, of which only the flags matter here.
    #[repr(C, align(8))]
    pub struct SerialInfo {
        kind_line_port_irq: [c_int; 4],
        flags: c_int,
        /// More than the rest has on any architecture.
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
        /// `None` if the driver has none.
        fn read(&self) -> Option<SerialInfo>;
        /// Returns whether the driver took them.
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

    /// Has a USB adapter pass replies on at once, rather than after its timer, and puts that back when dropped.
    pub struct LowLatency<D: Driver = RawFd>(D);

    impl<D: Driver> LowLatency<D> {
        /// `None` if it is on already, or the driver has no such thing. The port must outlive it.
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

    /// Another program that has the device open, by its name and number.
    pub fn other_reader(device: &str) -> Option<String> {
        let device = Path::new(device).canonicalize().ok()?;
        let mut processes = std::fs::read_dir("/proc").ok()?.flatten();
        processes.find_map(|process| {
            let number: u32 = process.file_name().to_str()?.parse().ok()?;
            let descriptors = std::fs::read_dir(process.path().join("fd")).ok()?.flatten();
            let open: Vec<PathBuf> = descriptors
                .filter_map(|descriptor| descriptor.path().read_link().ok())
                .collect();
            // Whoever serves a pseudo-terminal holds both its ends.
            let is_serving = open.iter().any(|file| file.ends_with("ptmx"));
            if number == std::process::id() || is_serving || !open.contains(&device) {
                return None;
            }
            let name = std::fs::read_to_string(process.path().join("comm")).ok()?;
            Some(format!("{} (process {number})", name.trim()))
        })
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
