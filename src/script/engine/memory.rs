//! Counts each thread's heap and watches its stack, so that a script can be held to limits.
//!
//! Rhai's own size limits walk an array at every change, which makes filling one quadratic. And
//! between two steps of a script, one call may copy or print a value of any size or depth. All such
//! calls allocate, so the allocator is the one place from which they can be stopped.
//!
//! The allocator does no I/O. It raises an `OverrunSignal` and puts its thread to sleep for good.
//! The thread that started the script sees the signal, and stops the lens.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::{Cell, RefCell};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

/// The heap limit of a script, in MiB.
pub const LIMIT_IN_MIB: usize = 256;
/// The heap limit in bytes. It is checked between the steps of a script.
pub const LIMIT: usize = LIMIT_IN_MIB << 20;
/// The heap limit within one step, in bytes. It is twice `LIMIT`, because a growing value briefly exists twice.
const LIMIT_WITHIN_STEP: isize = 2 * LIMIT.cast_signed();
/// How much stack one evaluation may use, in bytes.
const STACK_LIMIT: usize = 7 << 20;

/// Which limit has been passed in the middle of a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overrun {
    Heap,
    Stack,
}

/// Tells another thread that a script has passed a limit, and will never run again.
#[derive(Clone, Default)]
pub struct OverrunSignal(Arc<OnceLock<Overrun>>);

impl OverrunSignal {
    pub fn raised(&self) -> Option<Overrun> {
        self.0.get().copied()
    }
}

/// One thread's heap, and its bounds.
struct Account {
    /// The bytes that this thread has allocated and not freed.
    held: Cell<isize>,
    /// The lowest address that the stack may reach; 0 while nothing is watched.
    floor: Cell<usize>,
}

thread_local! {
    static ACCOUNT: Account = const { Account { held: Cell::new(0), floor: Cell::new(0) } };
    static SIGNAL: RefCell<Option<OverrunSignal>> = const { RefCell::new(None) };
}

/// Bytes that this thread has allocated and not freed.
pub fn held() -> usize {
    ACCOUNT.with(|account| account.held.get().unsigned_abs())
}

fn stack_position() -> usize {
    let here = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&here)).addr()
}

/// Runs `work`. If that passes a limit, `signal` is raised and this never returns.
pub fn watched<T>(signal: &OverrunSignal, work: impl FnOnce() -> T) -> T {
    let floor = stack_position().saturating_sub(STACK_LIMIT).max(1);
    SIGNAL.set(Some(signal.clone()));
    ACCOUNT.with(|account| account.floor.set(floor));
    let result = work();
    ACCOUNT.with(|account| account.floor.set(0));
    SIGNAL.set(None);
    result
}

/// Keeps this thread from being put to sleep, for as long as it holds something that the clean-up needs.
pub struct Unwatched {
    /// The thread's `Account::floor`, to restore on drop.
    floor: usize,
}

impl Unwatched {
    pub fn begin() -> Self {
        let floor = ACCOUNT.with(|account| account.floor.replace(0));
        Self { floor }
    }
}

impl Drop for Unwatched {
    fn drop(&mut self) {
        ACCOUNT.with(|account| account.floor.set(self.floor));
    }
}

impl Account {
    #[inline]
    fn charge(&self, bytes: isize) {
        // Freeing what another thread has allocated must not earn credit.
        self.held.set(self.held.get().wrapping_add(bytes).max(0));
        let floor = self.floor.get();
        if floor != 0 && bytes > 0 {
            if self.held.get() > LIMIT_WITHIN_STEP {
                self.overrun(Overrun::Heap);
            } else if stack_position() < floor {
                self.overrun(Overrun::Stack);
            }
        }
    }

    #[cold]
    fn overrun(&self, overrun: Overrun) {
        if self.floor.replace(0) == 0 {
            return;
        }
        SIGNAL.with_borrow(|signal| {
            if let Some(signal) = signal {
                signal.0.get_or_init(|| overrun);
            }
        });
        loop {
            std::thread::sleep(Duration::from_secs(3600));
        }
    }
}

/// Treats a failed allocation as a heap overrun, since the system may have less memory than the limit.
fn unless_refused(pointer: *mut u8) -> *mut u8 {
    if pointer.is_null() {
        ACCOUNT.with(|account| account.overrun(Overrun::Heap));
    }
    pointer
}

/// The system's allocator, with a count for each thread.
pub struct Counting;

// SAFETY: every call goes to the system allocator unchanged, and a thread that is put to sleep holds
// none of its locks. The account needs no allocation and has no destructor, so it is usable at any
// point of a thread's life; `SIGNAL` is touched only inside `watched`.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ACCOUNT.with(|account| account.charge(layout.size().cast_signed()));
        unless_refused(unsafe { System.alloc(layout) })
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        ACCOUNT.with(|account| account.charge(-layout.size().cast_signed()));
        unsafe { System.dealloc(pointer, layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        ACCOUNT.with(|account| account.charge(size.cast_signed() - layout.size().cast_signed()));
        unless_refused(unsafe { System.realloc(pointer, layout, size) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ask_for_too_much() {
        std::hint::black_box(Vec::<u8>::with_capacity(3 * LIMIT));
    }

    /// Runs `work` under watch on a thread of its own, since a thread that is stopped never returns.
    /// Returns the limit that it passed, and whether it ran to its end.
    fn watch(work: fn()) -> (Option<Overrun>, bool) {
        let signal = OverrunSignal::default();
        let its_signal = signal.clone();
        let thread = std::thread::spawn(move || watched(&its_signal, work));
        let deadline = std::time::Instant::now() + Duration::from_secs(60);
        while signal.raised().is_none() && !thread.is_finished() {
            assert!(
                std::time::Instant::now() < deadline,
                "it stopped with no signal"
            );
            std::thread::sleep(Duration::from_millis(1));
        }
        (signal.raised(), thread.is_finished())
    }

    #[test]
    fn a_thread_that_passes_the_ceiling_signals_and_goes_no_further() {
        assert_eq!(watch(ask_for_too_much), (Some(Overrun::Heap), false));
    }

    #[test]
    fn a_thread_is_not_stopped_while_it_holds_what_the_clean_up_needs() {
        let ending = watch(|| {
            let _unwatched = Unwatched::begin();
            ask_for_too_much();
        });
        assert_eq!(ending, (None, true));
    }
}
