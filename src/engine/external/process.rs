//! One child process, with its pipes.

use std::fmt;
use std::io::{self, Read, Write};
use std::os::fd::AsFd;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, ChildStderr, ChildStdin, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use rustix::event::{PollFd, PollFlags, poll};
use rustix::process::{Pid, Resource, Rlimit, Signal, getrlimit, kill_process_group, setrlimit};

use crate::case::Outcome;
use crate::case::lines::LINE_LIMIT;

/// How a process ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Exit(i32),
    Signal(i32),
    Timeout,
    /// It wrote more than any answer needs.
    Flood,
}

impl Ending {
    /// This ending as the outcome of the case that caused it.
    pub fn outcome(self) -> Outcome {
        if self == Self::Timeout { Outcome::Timeout } else { Outcome::Crash(self.to_string()) }
    }
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const NAMES: [(Signal, &str); 7] = [
            (Signal::SEGV, "SIGSEGV"),
            (Signal::ABORT, "SIGABRT"),
            (Signal::BUS, "SIGBUS"),
            (Signal::FPE, "SIGFPE"),
            (Signal::ILL, "SIGILL"),
            (Signal::KILL, "SIGKILL"),
            (Signal::TERM, "SIGTERM"),
        ];
        let name = |number| NAMES.iter().find(|(signal, _)| signal.as_raw() == number);
        match *self {
            // A shell reports its child's signal as 128 more.
            Self::Exit(code) => match name(code - 128) {
                Some((_, name)) => f.write_str(name),
                None => write!(f, "exit status {code}"),
            },
            Self::Signal(number) => match name(number) {
                Some((_, name)) => f.write_str(name),
                None => write!(f, "signal {number}"),
            },
            Self::Timeout => f.write_str("no answer in time"),
            Self::Flood => f.write_str("endless output"),
        }
    }
}

/// All that a program wrote, and how it ended.
#[derive(Debug)]
pub struct Finished {
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
    pub ending: Ending,
}

/// Runs `command` to its end, with no input.
pub fn run(command: &mut Command, timeout: Duration, memory: Option<u64>) -> Result<Finished> {
    let mut process = Process::spawn(command, memory)?;
    process.stdin = None;
    let deadline = Instant::now() + timeout;
    let ending = loop {
        if process.output.len() > LINE_LIMIT || process.errors.len() > LINE_LIMIT {
            break Ending::Flood;
        } else if process.stdout.is_none() && process.stderr.is_none() {
            break process.wait(deadline)?;
        } else if !process.pump(&mut &[][..], deadline)? {
            break Ending::Timeout;
        }
    };
    let (stdout, stderr) =
        (std::mem::take(&mut process.output), std::mem::take(&mut process.errors));
    Ok(Finished { stdout, stderr, ending })
}

/// A child in a process group of its own. Dropping it kills the group.
pub(super) struct Process {
    child: Child,
    /// Leads the group, and kills it when its input closes: so even if we die by SIGKILL.
    guard: Child,
    stdin: Option<ChildStdin>,
    stdout: Option<ChildStdout>,
    stderr: Option<ChildStderr>,
    /// Read and not yet used.
    pub output: Vec<u8>,
    pub errors: Vec<u8>,
}

impl Process {
    pub fn spawn(command: &mut Command, memory: Option<u64>) -> Result<Self> {
        let mut guard = Command::new("/bin/sh")
            .args(["-c", "trap '' HUP INT TERM; read -r _; kill -s KILL 0"])
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .process_group(0)
            .spawn()
            .context("cannot run /bin/sh")?;
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command.process_group(Pid::from_child(&guard).as_raw_nonzero().get());
        limit_resources(command, memory);
        let mut child = match command.spawn() {
            Ok(child) => child,
            Err(error) => {
                guard.wait()?;
                let program = command.get_program().display();
                return Err(error).with_context(|| format!("cannot run {program}"));
            }
        };
        let (stdin, stdout, stderr) =
            (child.stdin.take(), child.stdout.take(), child.stderr.take());
        let process =
            Self { child, guard, stdin, stdout, stderr, output: Vec::new(), errors: Vec::new() };
        if let Some(stdin) = &process.stdin {
            rustix::io::ioctl_fionbio(stdin, true)?;
        }
        Ok(process)
    }

    pub fn has_closed_output(&self) -> bool {
        self.stdout.is_none()
    }

    /// Waits until some of `input` can be written or something can be read, and does so. Doing
    /// both at once keeps the pipes from filling. False if `deadline` came first.
    pub fn pump(&mut self, input: &mut &[u8], deadline: Instant) -> Result<bool> {
        let wait = deadline.saturating_duration_since(Instant::now());
        let pipes = [
            self.stdin.as_ref().filter(|_| !input.is_empty()).map(|p| (p.as_fd(), PollFlags::OUT)),
            self.stdout.as_ref().map(|pipe| (pipe.as_fd(), PollFlags::IN)),
            self.stderr.as_ref().map(|pipe| (pipe.as_fd(), PollFlags::IN)),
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

        if let Some(stdin) = self.stdin.as_mut().filter(|_| can_write) {
            match stdin.write(input) {
                Ok(written) => *input = &input[written..],
                Err(error) if error.kind() == io::ErrorKind::WouldBlock => {}
                // It has stopped reading; how it ends will tell why.
                Err(_) => self.stdin = None,
            }
        }
        if has_output {
            read_some(&mut self.stdout, &mut self.output)?;
        }
        if has_errors {
            read_some(&mut self.stderr, &mut self.errors)?;
        }
        Ok(!wait.is_zero() || has_output)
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
            std::thread::sleep(Duration::from_micros(200));
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // Failure means that they are gone already.
        _ = kill_process_group(Pid::from_child(&self.guard), Signal::KILL);
        _ = self.child.kill();
        _ = self.child.wait();
        _ = self.guard.wait();
    }
}

fn read_some(pipe: &mut Option<impl Read>, into: &mut Vec<u8>) -> io::Result<()> {
    let mut buffer = [0; 1 << 14];
    match pipe.as_mut().map(|pipe| pipe.read(&mut buffer)).transpose()? {
        None | Some(0) => *pipe = None,
        Some(length) => into.extend_from_slice(&buffer[..length]),
    }
    Ok(())
}

/// Caps the data segment and not the address space, which many runtimes reserve lavishly.
fn limit_resources(command: &mut Command, memory: Option<u64>) {
    let cap = |resource, wanted: Option<u64>| {
        let limit = [wanted, getrlimit(resource).current].into_iter().flatten().min();
        (resource, Rlimit { current: limit, maximum: limit })
    };
    let limits = [cap(Resource::Data, memory), cap(Resource::Core, Some(0))];
    let apply = move || limits.iter().try_for_each(|&(what, limit)| Ok(setrlimit(what, limit)?));
    // SAFETY: between fork and exec, `apply` only makes system calls; it takes no lock or memory.
    unsafe { command.pre_exec(apply) };
}
