//! Counts each thread's heap, so that a script can be held to a limit.
//!
//! Rhai's own size limits walk an array at every change, which makes filling one quadratic.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

pub const LIMIT_IN_MIB: usize = 256;
pub(super) const LIMIT: usize = LIMIT_IN_MIB << 20;

thread_local! {
    static HELD: Cell<isize> = const { Cell::new(0) };
}

/// Bytes that this thread has allocated and not freed.
pub(super) fn held() -> usize {
    HELD.get().max(0).unsigned_abs()
}

fn count(change: isize) {
    HELD.set(HELD.get().wrapping_add(change));
}

/// The system's allocator, with a count for each thread.
pub struct Counting;

// SAFETY: every call goes to the system allocator unchanged. The counter needs no allocation
// and has no destructor, so it is usable at any point of a thread's life.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size().cast_signed());
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(-layout.size().cast_signed());
        unsafe { System.dealloc(pointer, layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size.cast_signed() - layout.size().cast_signed());
        unsafe { System.realloc(pointer, layout, size) }
    }
}
