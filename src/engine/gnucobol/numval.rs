//! The NUMVAL family, through libcob.

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, bail};

use super::libcob;
use crate::case::rule::NumvalFormat;
use crate::case::{Case, Function, Outcome, decimal};
use crate::engine::Installation;
use crate::engine::external::Protocol;

pub(super) struct Numval {
    driver: PathBuf,
}

impl Numval {
    pub fn build(installation: &Installation) -> Result<Self> {
        Ok(Self { driver: libcob::build(installation, include_str!("numval.c"))? })
    }
}

impl Protocol for Numval {
    fn command(&self) -> Command {
        let mut command = Command::new(&self.driver);
        command.env("LC_ALL", "C");
        command
    }

    fn request(&self, case: &Case) -> Result<Vec<u8>, &'static str> {
        let Function::Numval(rule) = case.rule.function else { return Err("not a NUMVAL rule") };
        let format = match rule.format {
            NumvalFormat::Plain => 'p',
            NumvalFormat::Currency if case.options.anycase => {
                return Err("GnuCOBOL has no ANYCASE");
            }
            NumvalFormat::Currency => 'c',
            NumvalFormat::Floating => 'f',
        };
        let function = if rule.is_test { 't' } else { 'v' };
        let point = if case.options.decimal_comma { ',' } else { '.' };
        let mut line = format!("{format}{function}{point}");
        for argument in case.args.iter().flatten() {
            line.push(' ');
            line.push_str(&hex::encode(argument));
        }
        Ok(line.into_bytes())
    }

    fn reply(&self, _: &Case, line: &[u8]) -> Result<Outcome> {
        let plain = match *str::from_utf8(line)?.split(' ').collect::<Vec<_>>() {
            ["i", digits, scale] => decimal::plain(digits, scale.parse()?),
            // Rust prints the shortest decimal that reads back as the same double.
            ["d", number] => decimal::plain(&number.parse::<f64>()?.to_string(), 0),
            _ => bail!("not a number that the driver can print"),
        };
        Ok(Outcome::value(plain))
    }
}
