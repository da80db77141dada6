//! Caps the memory of a child process, and keeps it from dumping core.

use std::io;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command};

use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};

use super::sanitizer;

#[derive(Clone, Copy)]
pub(super) struct Limits {
    /// Of the data segment and not the address space, which many runtimes reserve lavishly.
    pub memory: Option<u64>,
    /// AddressSanitizer reserves terabytes as data, so it is left to keep to the cap itself.
    pub is_sanitized: bool,
    /// The child does nothing until its input comes.
    pub may_come_late: bool,
}

impl Limits {
    pub fn spawn(self, command: &mut Command) -> io::Result<Child> {
        let cap = |resource, wanted: Option<u64>| {
            let limit = [wanted, getrlimit(resource).current]
                .into_iter()
                .flatten()
                .min();
            (
                resource,
                Rlimit {
                    current: limit,
                    maximum: limit,
                },
            )
        };
        command.envs(sanitizer::options(self.memory));
        let memory = self.memory.filter(|_| !self.is_sanitized);
        let limits = [cap(Resource::Data, memory), cap(Resource::Core, Some(0))];
        // Setting limits before the start needs a fork, which takes longer than the start itself.
        #[cfg(target_os = "linux")]
        if self.may_come_late {
            let mut child = command.spawn()?;
            let pid = Some(rustix::process::Pid::from_child(&child));
            let apply = |(what, limit)| rustix::process::prlimit(pid, what, limit).map(drop);
            if limits.into_iter().try_for_each(apply).is_ok() {
                return Ok(child);
            }
            // A program that changes its user, for one, is out of our reach once started.
            child.kill()?;
            child.wait()?;
        }
        // Some systems, such as macOS, refuse a cap on data. The child then runs without one.
        let apply = move || {
            limits
                .iter()
                .for_each(|&(what, limit)| _ = setrlimit(what, limit));
            Ok(())
        };
        // SAFETY: between fork and exec, `apply` only makes system calls; it takes no lock or memory.
        unsafe { command.pre_exec(apply) }.spawn()
    }
}
