//! Standalone programs that show a finding on the real compiler or interpreter, without numspec.

mod cobol;
mod directive;
mod m;
mod numval;
mod picture;
mod rexx;

use std::fs;
use std::process::Command;
use std::time::Duration;

use anyhow::Result;

use crate::case::{Case, Family, Outcome};
use crate::engine::external::{self, Ending, Finished, workshop};
use crate::engine::{Installation, Settings};

/// Time to compile a reproducer, on top of the time for the case.
const COMPILE_TIME: Duration = Duration::from_secs(8);

pub struct Reproducer {
    /// `repro.cob`, `repro.m` or `repro.rexx`.
    pub file: &'static str,
    /// Printable ASCII, in which the case's text is only ever data.
    pub source: String,
    /// A shell command that runs the file, in its folder. It holds no text of the case.
    pub command: String,
    /// The outcome that a run which ended by itself shows, if it shows one.
    read: fn(&Case, &Finished) -> Option<Outcome>,
}

/// The reproducer for `case`, if the language can express it.
pub(super) fn write(
    case: &Case,
    installation: &Installation,
    settings: &Settings,
) -> Option<Reproducer> {
    let write = match case.rule.family() {
        Family::Numval => numval::write,
        Family::Picture => picture::write,
        Family::Directive => directive::write,
        Family::M => m::write,
        Family::Rexx => rexx::write,
    };
    write(case, installation, settings)
}

impl Reproducer {
    /// Runs the very command that a report prints, in a scratch folder.
    pub fn run(&self, case: &Case, settings: &Settings) -> Result<Outcome> {
        let folder = workshop::scratch()?;
        fs::write(folder.path().join(self.file), &self.source)?;
        let mut shell = Command::new("/bin/sh");
        shell.arg("-c").arg(&self.command).current_dir(&folder).env("LC_ALL", "C");
        let finished = external::run(&mut shell, settings.timeout + COMPILE_TIME, settings.memory)?;
        Ok(match finished.ending {
            Ending::Exit(..128) => {
                (self.read)(case, &finished).unwrap_or_else(|| unreadable(&finished))
            }
            ending => (self.read)(case, &finished).unwrap_or_else(|| ending.outcome()),
        })
    }
}

fn unreadable(finished: &Finished) -> Outcome {
    let output = [&finished.stdout[..], &finished.stderr].concat();
    let output = String::from_utf8_lossy(output.trim_ascii());
    Outcome::unsupported(format!(
        "the reproducer ended with {} and wrote: {output}",
        finished.ending
    ))
}

/// The installation's program as a word of a shell command: its bare name if `PATH` finds that.
fn program_word(installation: &Installation) -> String {
    let path = &installation.program;
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let is_on_path = workshop::find_program(None, &[&name]).is_ok_and(|found| found == *path);
    shell_word(&if is_on_path { name } else { path.to_string_lossy() })
}

fn shell_word(text: &str) -> String {
    let is_plain = text.chars().all(|c| c.is_ascii_alphanumeric() || "/._-".contains(c));
    if is_plain { text.to_owned() } else { format!("'{}'", text.replace('\'', r"'\''")) }
}
