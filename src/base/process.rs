//! The system's shell, started so that it can be ended with all that it starts.

use std::io;
use std::process::{Child, Command};

pub use system::shell;

/// A process and its descendants.
pub struct Tree {
    pub root: Child,
    group: system::Group,
}

impl Tree {
    /// `command` must come from `shell`.
    pub fn spawn(command: &mut Command) -> io::Result<Self> {
        let root = command.spawn()?;
        let group = system::Group::of(&root);
        Ok(Self { root, group })
    }

    pub fn kill(&mut self) {
        self.group.end(&mut self.root);
        let _ = self.root.kill().and_then(|()| self.root.wait());
    }
}

#[cfg(unix)]
mod system {
    use std::os::unix::process::CommandExt;
    use std::process::{Child, Command};
    use std::time::{Duration, Instant};

    use rustix::process::{Pid, Signal, kill_process_group, setsid, test_kill_process_group};

    /// How long a command has between SIGTERM and SIGKILL to clean up, for example to switch a relay back on.
    const SHUTDOWN_GRACE: Duration = Duration::from_millis(1500);
    /// How often to check whether the process group has exited.
    const POLL_INTERVAL: Duration = Duration::from_millis(2);

    /// Builds an `sh -c` command that runs in a new session, so that its child processes can be killed with it.
    /// The session has no terminal, so a password prompt fails at once. In a plain process group, the prompt would hang.
    pub fn shell(command: &str) -> Command {
        let mut shell = Command::new("sh");
        shell.args(["-c", command]);
        // SAFETY: `setsid` is one system call, which may be made between `fork` and `exec`.
        unsafe { shell.pre_exec(|| Ok(setsid().map(drop)?)) };
        shell
    }

    /// A process group.
    pub struct Group(Pid);

    impl Group {
        pub fn of(root: &Child) -> Self {
            Self(Pid::from_child(root))
        }

        pub fn end(&self, root: &mut Child) {
            let _ = kill_process_group(self.0, Signal::TERM);
            let start = Instant::now();
            while root.try_wait().is_ok()
                && test_kill_process_group(self.0).is_ok()
                && start.elapsed() < SHUTDOWN_GRACE
            {
                std::thread::sleep(POLL_INTERVAL);
            }
            let _ = kill_process_group(self.0, Signal::KILL);
        }
    }
}

#[cfg(windows)]
mod system {
    use std::os::windows::io::{AsRawHandle, HandleOrNull, OwnedHandle};
    use std::os::windows::process::CommandExt;
    use std::process::{Child, Command};
    use std::ptr;

    use windows_sys::Win32::System::JobObjects::{
        AssignProcessToJobObject, CreateJobObjectW, TerminateJobObject,
    };

    /// With `/S`, cmd takes off the outer quotes and leaves the command's own alone.
    pub fn shell(command: &str) -> Command {
        let mut shell = Command::new("cmd");
        shell
            .args(["/D", "/S", "/C"])
            .raw_arg(format!("\"{command}\""));
        shell
    }

    /// A job object, if the system gave one. What the shell starts joins it too.
    pub struct Group(Option<OwnedHandle>);

    impl Group {
        pub fn of(root: &Child) -> Self {
            // SAFETY: neither attributes nor a name are needed, and the result is null or ours to close.
            let job = unsafe {
                HandleOrNull::from_raw_handle(CreateJobObjectW(ptr::null(), ptr::null()))
            };
            let job = OwnedHandle::try_from(job).ok();
            if let Some(job) = &job {
                // SAFETY: both handles are open.
                unsafe { AssignProcessToJobObject(job.as_raw_handle(), root.as_raw_handle()) };
            }
            Self(job)
        }

        pub fn end(&self, _root: &mut Child) {
            if let Some(job) = &self.0 {
                // SAFETY: the handle is open.
                unsafe { TerminateJobObject(job.as_raw_handle(), 1) };
            }
        }
    }
}

/// Whether another process with this process ID is running. Always false except on Unix.
pub fn is_another_and_running(number: i64) -> bool {
    if number == i64::from(std::process::id()) {
        return false;
    }
    #[cfg(unix)]
    if let Some(pid) = i32::try_from(number)
        .ok()
        .and_then(rustix::process::Pid::from_raw)
    {
        return rustix::process::test_kill_process(pid) != Err(rustix::io::Errno::SRCH);
    }
    false
}
