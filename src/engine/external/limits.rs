//! Caps the memory of a child process, and keeps it from dumping core.

use std::io;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command};

use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};

#[derive(Clone, Copy)]
pub(super) struct Limits {
    /// Of the data segment and not the address space, which many runtimes reserve lavishly.
    pub memory: Option<u64>,
    /// The child starts no other process, and does nothing until it has input.
    pub may_come_late: bool,
}

impl Limits {
    pub fn spawn(self, command: &mut Command) -> io::Result<Child> {
        let cap = |resource, wanted: Option<u64>| {
            let limit = [wanted, getrlimit(resource).current].into_iter().flatten().min();
            (resource, Rlimit { current: limit, maximum: limit })
        };
        let limits = [cap(Resource::Data, self.memory), cap(Resource::Core, Some(0))];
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
        let apply =
            move || limits.iter().try_for_each(|&(what, limit)| Ok(setrlimit(what, limit)?));
        // SAFETY: between fork and exec, `apply` only makes system calls; it takes no lock or memory.
        unsafe { command.pre_exec(apply) }.spawn()
    }
}
