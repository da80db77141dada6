//! Regina, always in its restricted mode.

mod clauses;
mod configuration;
mod message;
mod program;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, bail};

use super::external::{Driver, Protocol, push_hex, workshop};
use super::{Engine, Implementation, Installation, Meanwhile, Settings};
use crate::case::{Case, Function, Outcome, Rule};
pub use clauses::clauses;
pub use message::untrapped;
pub use program::outcome as program_outcome;

const DRIVER: &str = include_str!("driver.rexx");

/// Ample for the longest result that is compared. A count of ten digits then fails at once, where
/// it would take seconds to fill gigabytes and look like a hang.
const MEMORY: u64 = 256 << 20;

pub(super) static REGINA: Implementation = Implementation {
    name: "regina",
    language: "rexx",
    variants: &["native"],
    install: "apt-get install regina-rexx",
    find,
    open,
};

/// `rexx` is the faster of Regina's two programs, but may be another interpreter's.
fn find(settings: &Settings) -> Result<Installation> {
    let named = |name| -> Result<Installation> {
        let program = workshop::find_program(settings.path.as_deref(), &[name])?;
        let banner = workshop::output_of(Command::new(&program).arg("-v"))?;
        let (_, version) = banner.split_once("REXX-Regina_").with_context(|| {
            format!("{} is not Regina; other interpreters need exec:", program.display())
        })?;
        let version = version.split([' ', '(']).next().unwrap_or_default().to_owned();
        Ok(Installation { program, version })
    };
    named("rexx").or_else(|error| named("regina").or(Err(error)))
}

/// The words for an OPTIONS instruction. By default an unknown function is run as a host command.
pub fn options(settings: &Settings) -> &'static str {
    match settings.variant {
        None => "NOEXT_COMMANDS_AS_FUNCS STRICT_ANSI",
        Some(_) => "NOEXT_COMMANDS_AS_FUNCS",
    }
}

#[derive(Clone)]
struct Interpreter {
    program: PathBuf,
    settings: Settings,
    /// Holds the driver.
    folder: PathBuf,
}

impl Interpreter {
    /// Runs `script` with no standard input. What we write arrives on descriptor 3.
    fn command(&self, folder: &Path, script: &str) -> Command {
        let mut shell = Command::new("/bin/sh");
        shell.args(["-c", r#"exec "$0" -r "$1" 3<&0 </dev/null"#]).arg(&self.program).arg(script);
        shell.current_dir(folder).env("LC_ALL", "C").env("TZ", "UTC0").env_remove("REGINA_LANG");
        shell.env("REGINA_OPTIONS", options(&self.settings));
        shell
    }
}

impl Protocol for Interpreter {
    /// Regina leaks up to 8 kB a case.
    const LIFETIME: usize = 10_000;

    fn command(&self) -> Command {
        self.command(&self.folder, "./driver.rexx")
    }

    fn sample(&self) -> Option<Case> {
        Some(Case::new(Rule::named("rexx.length").ok()?, ["1"]))
    }

    fn request(&self, case: &Case, lines: &mut Vec<u8>) -> Result<(), &'static str> {
        let (mut data, mut count) = (Vec::new(), 0);
        let clauses = clauses(case, &mut |bytes| {
            data.extend(b" D");
            push_hex(&mut data, bytes);
            count += 1;
            format!("!our_data.{count}")
        })?;
        configuration::check(case)?;
        lines.push(if configuration::may_corrupt(case) { b'F' } else { b'C' });
        let reads_variables = matches!(case.rule.short_name(), "symbol" | "value" | "literal");
        lines.push(if reads_variables { b'P' } else { b'S' });
        push_hex(lines, clauses.join(";").as_bytes());
        lines.extend(data);
        Ok(())
    }

    fn reply(&self, case: &Case, line: &[u8]) -> Result<Outcome> {
        let (kind, text) = line.split_first().context("an empty line")?;
        let text = hex::decode(text)?;
        Ok(match kind {
            b'V' => Outcome::Value(text),
            b'L' => Outcome::Valid,
            b'E' => {
                let (code, message) = text.split_at(memchr::memchr(b' ', &text).unwrap_or(0));
                message::error(case, str::from_utf8(code)?, message)
            }
            _ => bail!("not an answer of the driver"),
        })
    }
}

struct Regina {
    interpreter: Interpreter,
    driver: Driver<Interpreter>,
}

fn open(installation: &Installation, settings: &Settings) -> Result<Box<dyn Engine>> {
    let write = |folder: &Path| Ok(fs::write(folder.join("driver.rexx"), DRIVER)?);
    let folder = workshop::built("regina", &[DRIVER], write)?;
    let memory = settings.memory.map(|memory| memory.min(MEMORY));
    let settings = Settings { memory, ..settings.clone() };
    let interpreter = Interpreter { program: installation.program.clone(), settings, folder };
    let driver = Driver::new(interpreter.clone(), &interpreter.settings);
    Ok(Box::new(Regina { interpreter, driver }))
}

impl Engine for Regina {
    fn answer(&mut self, cases: &[&Case]) -> Result<Vec<Outcome>> {
        self.answer_while(cases, &mut || {})
    }

    fn answer_while(&mut self, cases: &[&Case], meanwhile: Meanwhile) -> Result<Vec<Outcome>> {
        let is_probe = |case: &Case| case.rule.function == Function::Probe;
        let mut outcomes = Vec::with_capacity(cases.len());
        for run in cases.chunk_by(|a, b| !is_probe(a) && !is_probe(b)) {
            if is_probe(run[0]) {
                outcomes.push(program::run(&self.interpreter, run[0])?);
            } else {
                let answered = run.iter().zip(self.driver.answer_while(run, meanwhile)?);
                outcomes.extend(answered.map(|(case, got)| configuration::comparable(case, got)));
            }
            if outcomes.last() == Some(&Outcome::Timeout) {
                break;
            }
        }
        Ok(outcomes)
    }

    fn forget(&mut self) {
        self.driver.forget();
    }

    fn set_haste(&mut self, timeout: Option<Duration>) {
        self.driver.set_haste(timeout);
    }
}
