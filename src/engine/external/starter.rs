//! Starts the processes of one driver, which an engine that often crashes needs many of.

use std::process::Command;
use std::rc::Rc;

use anyhow::Result;

use super::guard::Guard;
use super::limits::Limits;
use super::process::Process;

pub(super) struct Starter {
    limits: Limits,
    /// Started ahead, so that it loads while the one before it works.
    spare: Option<Process>,
    guards: Vec<Rc<Guard>>,
}

impl Starter {
    pub fn new(limits: Limits) -> Self {
        Self { limits, spare: None, guards: Vec::new() }
    }

    /// A process that has had no input.
    pub fn start(&mut self, command: impl Fn() -> Command, wants_spare: bool) -> Result<Process> {
        let process = self.spare.take().map_or_else(|| self.spawn(command()), Ok)?;
        self.spare = wants_spare.then(|| self.spawn(command())).transpose()?;
        Ok(process)
    }

    fn spawn(&mut self, mut command: Command) -> Result<Process> {
        let guard = match self.guards.iter().find(|guard| Rc::strong_count(guard) == 1) {
            Some(idle) => idle.clone(),
            None => self.guards.push_mut(Guard::new()?.into()).clone(),
        };
        Process::spawn(&mut command, self.limits, guard)
    }
}
