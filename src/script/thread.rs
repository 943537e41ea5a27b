//! Runs a script on a thread of its own, which can be left behind if it passes its limits.

use std::fmt::Display;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};

use super::clean_up::{CleanUp, Finished};
use super::run::Setup;
use super::session::Session;
use super::source::Script;
use crate::base::Error;
use crate::base::interrupt::SLICE;
use crate::camera::Camera;
use crate::results::RunOutcome;

/// The stack size of a script's thread, in bytes. Only the pages that are touched use memory.
/// It is large because freeing a nested value recurses without allocating, so the allocator cannot stop the recursion.
const LARGE_STACK_BYTES: usize = 1 << 30;
/// The stack size in bytes when address space is limited: on a 32-bit system, or under `ulimit -v`.
const SMALL_STACK_BYTES: usize = 64 << 20;

/// What the script's thread tells the thread that started it.
enum Message {
    Started(Arc<CleanUp>),
    Finished(Box<Finished>),
}

/// Makes a session with `camera` as its `cam`, and has `work` run the script in it.
pub fn run_on_own_thread(
    setup: Setup,
    script: Script,
    camera: Option<Camera>,
    work: impl FnOnce(&mut Session, &Script) -> RunOutcome + Send + 'static,
) -> Finished {
    let name = script.name.clone();
    let (sender, messages) = mpsc::channel();
    // A send fails only if nobody waits for the script any more.
    let run_script = move || {
        let finished = match Session::new(setup, &script) {
            Ok(mut session) => {
                let _ = sender.send(Message::Started(session.clean_up()));
                session.lend(camera);
                let outcome = work(&mut session, &script);
                session.hand_over(outcome)
            }
            Err(error) => Finished::unstarted(error, camera),
        };
        let _ = sender.send(Message::Finished(Box::new(finished)));
    };
    let builder = std::thread::Builder::new().stack_size(stack_size());
    match builder.spawn(run_script) {
        Ok(_) => supervise(&messages, &name),
        Err(cause) => thread_failed(cause),
    }
}

/// Waits for the script to end, or cleans up in its place if it is stopped at a limit.
fn supervise(messages: &Receiver<Message>, name: &str) -> Finished {
    let mut clean_up = None;
    loop {
        match messages.recv_timeout(SLICE) {
            Ok(Message::Started(started)) => clean_up = Some(started),
            Ok(Message::Finished(finished)) => return *finished,
            Err(RecvTimeoutError::Timeout) => {}
            Err(cause) => return thread_failed(cause),
        }
        if let Some(clean_up) = &clean_up
            && let Some(finished) = clean_up.after_overrun(name)
        {
            return finished;
        }
    }
}

fn thread_failed(cause: impl Display) -> Finished {
    let error = Error::internal(format!("the script's thread failed: {cause}"));
    Finished::unstarted(error, None)
}

fn stack_size() -> usize {
    #[cfg(unix)]
    if rustix::process::getrlimit(rustix::process::Resource::As)
        .current
        .is_some()
    {
        return SMALL_STACK_BYTES;
    }
    if usize::BITS < 64 {
        SMALL_STACK_BYTES
    } else {
        LARGE_STACK_BYTES
    }
}
