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
        // Else the next case would be blamed for whatever ended it.
        let spare = self.spare.take().and_then(|mut spare| spare.is_running().then_some(spare));
        let process = spare.map_or_else(|| self.spawn(command()), Ok)?;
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

#[cfg(test)]
mod tests {
    use std::time::{Duration, Instant};

    use super::*;
    use crate::engine::external::Ending;

    #[test]
    fn a_spare_that_died_while_it_waited_is_not_used() {
        let mut starter = Starter::new(Limits { memory: None, may_come_late: true });
        starter.start(|| Command::new("false"), true).unwrap();
        let deadline = Instant::now() + Duration::from_secs(60);
        assert_eq!(starter.spare.as_mut().unwrap().wait(deadline).unwrap(), Ending::Exit(1));
        assert!(starter.start(|| Command::new("cat"), false).unwrap().is_running());
    }
}
