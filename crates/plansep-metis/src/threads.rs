//! A pool for the length of one call. One that stayed would have no threads in the child of a `fork`, and hang it.

use std::num::NonZeroUsize;
use std::thread::{self, JoinHandle};

use rayon::ThreadPoolBuilder;

use crate::status::{Failure, quietly};

/// The variables that limit the threads. The first that holds a positive number counts.
const LIMITS: [&str; 2] = ["RAYON_NUM_THREADS", "OMP_NUM_THREADS"];

/// Threads that are joined even if the work panics.
#[derive(Default)]
struct Workers(Vec<JoinHandle<()>>);

impl Drop for Workers {
    fn drop(&mut self) {
        for worker in self.0.drain(..) {
            _ = worker.join();
        }
    }
}

/// Runs `work` in a new pool, whose threads have all ended on return.
pub(crate) fn in_own_pool<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T, Failure> {
    // Declared first, so that it is dropped after the pool has told them to stop.
    let mut workers = Workers::default();
    let cores = thread::available_parallelism().map_or(1, NonZeroUsize::get);
    let builder = ThreadPoolBuilder::new().num_threads(thread_count(cores, |name| std::env::var(name).ok()));
    let builder = builder.spawn_handler(|worker| {
        let named = thread::Builder::new().name("plansep".to_owned());
        workers.0.push(named.spawn(|| quietly(|| worker.run()))?);
        Ok(())
    });
    let pool = builder.build().map_err(|_| Failure::Memory)?;
    Ok(pool.install(work))
}

fn thread_count(cores: usize, variable: impl Fn(&str) -> Option<String>) -> usize {
    // OpenMP allows a list, with a number for each level of nesting.
    let first_number = |text: String| text.split(',').next()?.trim().parse::<NonZeroUsize>().ok();
    let limit = LIMITS.into_iter().filter_map(variable).find_map(first_number);
    limit.map_or(cores, |limit| limit.get().min(cores))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_variable_with_a_number_limits_the_threads() {
        let cases = [
            (None, None, 8),
            (Some("3"), Some("5"), 3),
            (None, Some("5"), 5),
            (None, Some(" 4, 2"), 4),
            (Some("0"), Some("2"), 2),
            (Some("many"), Some("-1"), 8),
            (Some("1000"), None, 8),
        ];
        for (rayon, openmp, expected) in cases {
            let variable =
                |name: &str| if name == "RAYON_NUM_THREADS" { rayon } else { openmp }.map(String::from);
            assert_eq!(thread_count(8, variable), expected, "{rayon:?} {openmp:?}");
        }
    }
}
