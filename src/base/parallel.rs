//! Work that is shared among the processor's cores.

use std::num::NonZero;

/// The most worker threads to use. More would only cost memory.
const MAX_THREADS: usize = 4;

/// Returns the result of `work` on each item, in the items' order.
pub fn in_parallel<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    if items.len() < 2 {
        return items.iter().map(work).collect();
    }
    let cores = std::thread::available_parallelism().map_or(1, NonZero::get);
    let share = items.len().div_ceil(cores.min(MAX_THREADS));
    let work = &work;
    std::thread::scope(|scope| {
        let mut threads = Vec::new();
        for part in items.chunks(share) {
            threads.push(scope.spawn(move || part.iter().map(work).collect::<Vec<R>>()));
        }
        let mut results = Vec::new();
        for thread in threads {
            results
                .extend((thread.join()).unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        results
    })
}
