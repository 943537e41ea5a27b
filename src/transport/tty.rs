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
    struct SerialInfo {
        kind_line_port_irq: [c_int; 4],
        flags: c_int,
        /// More than the rest has on any architecture.
        rest: [u8; 108],
    }

    /// Has a USB adapter pass replies on at once, rather than after its timer, and puts that back when dropped.
    pub struct LowLatency(RawFd);

    impl LowLatency {
        /// `None` if it is on already, or the driver has no such thing. `port` must outlive it.
        pub fn ask(port: RawFd) -> Option<Self> {
            switch(port, true).then(|| Self(port))
        }
    }

    impl Drop for LowLatency {
        fn drop(&mut self) {
            switch(self.0, false);
        }
    }

    /// Returns whether it has changed anything.
    fn switch(port: RawFd, is_on: bool) -> bool {
        let mut info = SerialInfo {
            kind_line_port_irq: [0; 4],
            flags: 0,
            rest: [0; 108],
        };
        // SAFETY: both requests take a pointer to a `serial_struct`, which `info` is large enough to be.
        let is_known = unsafe { libc::ioctl(port, libc::TIOCGSERIAL, &raw mut info) } == 0;
        if !is_known || (info.flags & ASYNC_LOW_LATENCY != 0) == is_on {
            return false;
        }
        info.flags ^= ASYNC_LOW_LATENCY;
        // SAFETY: as above.
        unsafe { libc::ioctl(port, libc::TIOCSSERIAL, &raw const info) == 0 }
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
}
