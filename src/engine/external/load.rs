//! On a busy machine a slow case must not pass for a hang, so the time that a process spends waiting
//! for a processor is added to its timeout.

use std::fs;
use std::path::Path;
use std::time::Duration;

/// A process that starves itself, with endless threads or children, gets at most so many timeouts more.
const MOST_TIMEOUTS: u32 = 15;

/// Less than this is not worth another wait.
const LEAST_GRANT: Duration = Duration::from_millis(10);

/// The extra time of one new process.
pub(super) struct Grace {
    most: Duration,
    granted: Duration,
}

impl Grace {
    pub fn new(timeout: Duration) -> Self {
        Self {
            most: timeout * MOST_TIMEOUTS,
            granted: Duration::ZERO,
        }
    }

    /// The time that the process `group` has lost since the last grant, if any.
    pub fn grant(&mut self, group: u32) -> Option<Duration> {
        let lost = longest_wait(group).min(self.most);
        let due = lost
            .checked_sub(self.granted)
            .filter(|&due| due >= LEAST_GRANT)?;
        self.granted = lost;
        Some(due)
    }
}

/// Threads wait side by side, so their waits do not add up. It is zero where Linux does not tell.
fn longest_wait(group: u32) -> Duration {
    let entries = |folder: &Path| {
        let entries = fs::read_dir(folder).into_iter().flatten().flatten();
        entries.map(|entry| entry.path())
    };

    let members = entries(Path::new("/proc")).filter(|process| group_of(process) == Some(group));
    let threads = members.flat_map(|process| entries(&process.join("task")));
    let waits = threads.filter_map(|thread| wait_of(&thread));
    waits.max().unwrap_or_default()
}

/// `stat` holds the program's name in brackets, and then its state, parent and group.
fn group_of(process: &Path) -> Option<u32> {
    let status = fs::read_to_string(process.join("stat")).ok()?;
    status.rsplit_once(") ")?.1.split(' ').nth(2)?.parse().ok()
}

/// `schedstat` holds the nanoseconds on a processor, and then those in the queue for one.
fn wait_of(thread: &Path) -> Option<Duration> {
    let times = fs::read_to_string(thread.join("schedstat")).ok()?;
    Some(Duration::from_nanos(times.split(' ').nth(1)?.parse().ok()?))
}
