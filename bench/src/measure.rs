//! Time and memory.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// How long [`best_in_time`] keeps repeating.
pub const PATIENCE: Duration = Duration::from_millis(300);

/// The answer of `work`, and the seconds it took.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let answer = std::hint::black_box(work());
    (answer, start.elapsed().as_secs_f64())
}

/// The last answer of `work`, and its least time in `runs` runs (at least one).
pub fn best_of<T, E>(runs: usize, mut work: impl FnMut() -> Result<T, E>) -> Result<(T, f64), E> {
    let mut best = f64::INFINITY;
    for _ in 1..runs {
        let (answer, seconds) = timed(&mut work);
        answer?;
        best = best.min(seconds);
    }
    let (answer, seconds) = timed(work);
    Ok((answer?, best.min(seconds)))
}

/// As [`best_of`], but no run starts after [`PATIENCE`]: a long run varies little.
pub fn best_in_time<T, E>(runs: usize, mut work: impl FnMut() -> Result<T, E>) -> Result<(T, f64), E> {
    let (start, mut best, mut done) = (Instant::now(), f64::INFINITY, 0);
    loop {
        let (answer, seconds) = timed(&mut work);
        let answer = answer?;
        best = best.min(seconds);
        done += 1;
        if done >= runs || start.elapsed() > PATIENCE {
            return Ok((answer, best));
        }
    }
}

/// Does `work` in a pool of so many threads, whatever `--threads` says.
pub fn on_threads<T: Send>(
    threads: usize,
    work: impl FnOnce() -> anyhow::Result<T> + Send,
) -> anyhow::Result<T> {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build()?.install(work)
}

/// The words that this program prints for `arguments`. A process's peak never falls, so each case needs its own.
pub fn in_own_process(arguments: &[&str]) -> anyhow::Result<Vec<String>> {
    let output = Command::new(std::env::current_exe()?)
        .args(arguments)
        .args(["--threads", &rayon::current_num_threads().to_string()])
        .stderr(Stdio::inherit())
        .output()?;
    anyhow::ensure!(output.status.success(), "{}: {}", arguments.join(" "), output.status);
    Ok(String::from_utf8(output.stdout)?.split_whitespace().map(str::to_owned).collect())
}

/// The most memory that this process has had resident. Only Linux tells.
pub fn peak_bytes() -> Option<usize> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.trim().strip_suffix(" kB")?.parse::<usize>().ok()? * 1024)
}

/// A cell with the peak in units of so many bytes.
pub fn peak_over(unit: usize) -> String {
    peak_bytes().map_or("-".to_owned(), |bytes| (bytes / unit).to_string())
}
