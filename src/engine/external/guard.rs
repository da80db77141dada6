//! Ends a child's process group if numspec itself dies, even by SIGKILL.

use std::io::{self, Write};
use std::os::fd::AsFd;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Stdio};

use anyhow::{Context, Result};
use rustix::process::Pid;

/// Kills the group that it was last told of, once its input closes.
const SCRIPT: &str = r#"trap '' HUP INT TERM
while read -r next; do group=$next; done
[ -z "$group" ] || kill -s KILL -- "-$group""#;

/// A shell that watches one group at a time. It outlives them, since a start is dear.
pub(super) struct Guard(Child);

impl Guard {
    pub fn new() -> Result<Self> {
        let mut shell = Command::new("/bin/sh");
        shell.args(["-c", SCRIPT]).process_group(0);
        shell
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null());
        Ok(Self(shell.spawn().context("cannot run /bin/sh")?))
    }

    /// Has the child of `command` name its group itself before it runs, since numspec may be killed
    /// before it learns the child's id. `command` must be dropped before the guard is.
    pub fn watch_from_start(&self, command: &mut Command) -> io::Result<()> {
        let input = self.0.stdin.as_ref().ok_or(io::ErrorKind::BrokenPipe)?;
        let input = input.as_fd().try_clone_to_owned()?;
        let announce = move || {
            let mut line = io::Cursor::new([0; 16]);
            writeln!(line, "{}", std::process::id())?;
            rustix::io::write(&input, &line.get_ref()[..line.position() as usize])?;
            Ok(())
        };

        // SAFETY: between fork and exec, `announce` only makes system calls; it takes no lock or memory.
        unsafe { command.pre_exec(announce) };
        Ok(())
    }

    pub fn watch(&self, group: Option<Pid>) -> io::Result<()> {
        let line = group.map_or("\n".to_owned(), |group| {
            format!("{}\n", group.as_raw_nonzero())
        });
        self.0
            .stdin
            .as_ref()
            .map_or(Ok(()), |mut input| input.write_all(line.as_bytes()))
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        // Waiting closes its input first.
        _ = self.0.wait();
    }
}
