//! One child process, with its pipes.

use std::cell::OnceCell;
use std::io::{self, Write};
use std::os::fd::AsFd;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, ChildStderr, ChildStdin, ChildStdout, Command, Stdio};
use std::rc::Rc;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use memchr::memmem;
use rustix::buffer::spare_capacity;
use rustix::event::{PollFd, PollFlags, poll};
use rustix::process::{Pid, Signal, kill_process_group};

use super::cutoff;
use super::ending::{Ending, Finished};
use super::guard::Guard;
use super::limits::Limits;
use super::load::Grace;
use super::{machine, sanitizer};
use crate::case::lines::LINE_LIMIT;

/// Room for a whole batch, so that neither side has to be woken in the middle of one.
const PIPE_BYTES: usize = 1 << 18;

/// Being woken for each small write costs both sides more than the write does, so output is left to
/// gather in the pipe for up to this long.
pub(super) const LONGEST_NAP: Duration = Duration::from_millis(1);

/// Output that comes in smaller pieces will not fill a pipe during a nap.
const TRICKLE_BYTES: usize = 1 << 12;

/// How often a wait looks whether the run is over.
const LONGEST_WAIT: Duration = Duration::from_millis(100);

/// How long a program may print nothing, once it has printed `after`.
#[derive(Clone, Copy)]
pub struct Silence<'a> {
    pub after: &'a [u8],
    pub longest: Duration,
}

/// Starts a shell command that is given to [`run_held`]. The shell waits there until its limits have
/// been set and its guard knows of it, which saves a fork of numspec.
pub const HOLD: &str = "read -r _ || exit; ";

/// Runs `command` to its end, with no input.
pub fn run(command: &mut Command, timeout: Duration, memory: Option<u64>) -> Result<Finished> {
    run_as(command, timeout, None, memory, false)
}

/// As [`run`], for a shell whose command starts with [`HOLD`]. Too long a `silence` is a timeout too.
pub fn run_held(
    shell: &mut Command,
    timeout: Duration,
    silence: Option<Silence>,
    memory: Option<u64>,
) -> Result<Finished> {
    run_as(shell, timeout, silence, memory, true)
}

fn run_as(
    command: &mut Command,
    timeout: Duration,
    silence: Option<Silence>,
    memory: Option<u64>,
    is_held: bool,
) -> Result<Finished> {
    let mut limits = Limits {
        memory,
        is_sanitized: false,
        may_come_late: is_held,
    };
    let finished = run_under(command, timeout, silence, limits)?;
    if !sanitizer::cannot_start(&finished.stderr) {
        return Ok(finished);
    }

    limits.is_sanitized = true;
    run_under(command, timeout, silence, limits)
}

/// A thread runs one command at a time, so one guard serves them all.
fn guard_of_thread() -> Result<Rc<Guard>> {
    thread_local!(static GUARD: OnceCell<Rc<Guard>> = const { OnceCell::new() });
    GUARD.with(|cell| match cell.get() {
        Some(guard) => Ok(guard.clone()),
        None => Guard::new().map(|guard| cell.get_or_init(|| guard.into()).clone()),
    })
}

fn run_under(
    command: &mut Command,
    timeout: Duration,
    silence: Option<Silence>,
    limits: Limits,
) -> Result<Finished> {
    let mut process = Process::spawn(command, limits, guard_of_thread()?)?;
    if limits.may_come_late {
        process.send(&mut &b"\n"[..]);
    }
    process.stdin = None;

    let started = Instant::now();
    let (mut deadline, mut seen, mut has_begun) = (started + timeout, 0, false);
    // A program that may not be silent is under a short timeout, which proves no hang.
    let mut grace = silence.is_none().then(|| Grace::new(timeout));

    let ending = loop {
        let written = process.output.len() + process.errors.len();
        if (1..TRICKLE_BYTES).contains(&(written - seen)) {
            std::thread::sleep(LONGEST_NAP.min(started.elapsed() / 16));
        }
        if let Some(Silence { after, longest }) = silence.filter(|_| written > seen) {
            has_begun = has_begun || memmem::find(&process.output, after).is_some();
            if has_begun {
                deadline = (started + timeout).min(Instant::now() + longest);
            }
        }
        seen = written;

        if process.output.len() > LINE_LIMIT || process.errors.len() > LINE_LIMIT {
            break Ending::Flood;
        } else if process.stdout.is_none() && process.stderr.is_none() {
            break process.wait(deadline)?;
        } else if !process.pump(&mut &[][..], deadline)? {
            match grace
                .as_mut()
                .and_then(|grace| grace.grant(process.group()))
            {
                Some(lost) => deadline += lost,
                None => break Ending::Timeout,
            }
        }
    };
    let (stdout, stderr) = (
        std::mem::take(&mut process.output),
        std::mem::take(&mut process.errors),
    );
    machine::check(command.get_current_dir(), ending, &stderr)?;
    Ok(Finished {
        stdout,
        stderr,
        ending,
    })
}

/// A child in a process group of its own. Dropping it kills the group.
pub(super) struct Process {
    child: Child,
    guard: Rc<Guard>,
    stdin: Option<ChildStdin>,
    stdout: Option<ChildStdout>,
    stderr: Option<ChildStderr>,
    /// Read and not yet used.
    pub output: Vec<u8>,
    pub errors: Vec<u8>,
}

impl Process {
    pub fn spawn(command: &mut Command, limits: Limits, guard: Rc<Guard>) -> Result<Self> {
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        machine::watch();
        if !limits.may_come_late {
            guard.watch_from_start(command)?;
        }
        let spawned = limits.spawn(command.process_group(0));
        // A child that could not be run has named itself all the same.
        let spawned = spawned.inspect_err(|_| _ = guard.watch(None));
        let mut child =
            spawned.with_context(|| format!("cannot run {}", command.get_program().display()))?;
        let (stdin, stdout, stderr) =
            (child.stdin.take(), child.stdout.take(), child.stderr.take());
        let process = Self {
            child,
            guard,
            stdin,
            stdout,
            stderr,
            output: Vec::new(),
            errors: Vec::new(),
        };
        process
            .guard
            .watch(Some(Pid::from_child(&process.child)))
            .context("the guard has ended")?;
        if let Some(stdin) = &process.stdin {
            rustix::io::ioctl_fionbio(stdin, true)?;
        }
        #[cfg(target_os = "linux")]
        if let (Some(stdin), Some(stdout)) = (&process.stdin, &process.stdout) {
            // A pipe that may not grow is only slower.
            _ = rustix::pipe::fcntl_setpipe_size(stdin, PIPE_BYTES);
            _ = rustix::pipe::fcntl_setpipe_size(stdout, PIPE_BYTES);
        }
        Ok(process)
    }

    pub fn group(&self) -> u32 {
        self.child.id()
    }

    pub fn has_closed_output(&self) -> bool {
        self.stdout.is_none()
    }

    /// Writes as much of `input` as the pipe has room for.
    pub fn send(&mut self, input: &mut &[u8]) {
        match self.stdin.as_mut().map(|stdin| stdin.write(input)) {
            Some(Ok(written)) => *input = &input[written..],
            Some(Err(error)) if error.kind() == io::ErrorKind::WouldBlock => {}
            // It has stopped reading; how it ends will tell why.
            _ => self.stdin = None,
        }
    }

    /// Waits until some of `input` can be written or something can be read, and does so. Doing
    /// both at once keeps the pipes from filling. False if `deadline` came first.
    pub fn pump(&mut self, input: &mut &[u8], deadline: Instant) -> Result<bool> {
        cutoff::check()?;
        let wait = deadline
            .saturating_duration_since(Instant::now())
            .min(LONGEST_WAIT);
        let pipes = [
            self.stdin
                .as_ref()
                .filter(|_| !input.is_empty())
                .map(|p| (p.as_fd(), PollFlags::OUT)),
            self.stdout
                .as_ref()
                .map(|pipe| (pipe.as_fd(), PollFlags::IN)),
            self.stderr
                .as_ref()
                .map(|pipe| (pipe.as_fd(), PollFlags::IN)),
        ];
        let watch = |&(pipe, event)| PollFd::from_borrowed_fd(pipe, event);
        let mut watched: Vec<PollFd> = pipes.iter().flatten().map(watch).collect();
        match poll(&mut watched, Some(&wait.try_into()?)) {
            Err(rustix::io::Errno::INTR) => return Ok(true),
            result => result?,
        };
        let mut events = watched.iter().map(|pipe| !pipe.revents().is_empty());
        let [can_write, has_output, has_errors] =
            pipes.map(|pipe| pipe.is_some() && events.next() == Some(true));

        if can_write {
            self.send(input);
        }
        if has_output {
            read_some(&mut self.stdout, &mut self.output)?;
        }
        if has_errors {
            read_some(&mut self.stderr, &mut self.errors)?;
        }
        Ok(!wait.is_zero() || has_output)
    }

    /// Closes the child's input, and gives it `time` to end by itself. False if it does not.
    pub fn finish(mut self, time: Duration) -> bool {
        self.stdin = None;
        let deadline = Instant::now() + time;
        while matches!(self.child.try_wait(), Ok(None)) {
            let pause = deadline.min(Instant::now() + LONGEST_NAP);
            if Instant::now() > deadline || self.pump(&mut &[][..], pause).is_err() {
                return false;
            }
            self.output.clear();
            self.errors.clear();
        }
        true
    }

    /// Waits for the child to end.
    pub fn wait(&mut self, deadline: Instant) -> Result<Ending> {
        loop {
            if let Some(status) = self.child.try_wait()? {
                // Its last words may still be in the pipe.
                self.pump(&mut &[][..], Instant::now())?;
                let exit = Ending::Exit(status.code().unwrap_or_default());
                return Ok(status.signal().map_or(exit, Ending::Signal));
            }
            if Instant::now() >= deadline {
                return Ok(Ending::Timeout);
            }
            cutoff::check()?;
            std::thread::sleep(Duration::from_micros(50));
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // Failure means that they are gone already.
        _ = kill_process_group(Pid::from_child(&self.child), Signal::KILL);
        _ = self.child.kill();
        _ = self.guard.watch(None);
        _ = self.child.wait();
    }
}

fn read_some(pipe: &mut Option<impl AsFd>, into: &mut Vec<u8>) -> io::Result<()> {
    into.reserve(PIPE_BYTES);
    let read = |pipe| rustix::io::retry_on_intr(|| rustix::io::read(pipe, spare_capacity(into)));
    if pipe.as_ref().map(read).transpose()? == Some(0) {
        *pipe = None;
    }
    Ok(())
}
