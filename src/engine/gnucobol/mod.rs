//! GnuCOBOL.

mod cobc;
mod directive;
mod libcob;
mod numval;
mod picture;

use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result};

use super::external::{Driver, workshop};
use super::{Engine, Implementation, Installation, Meanwhile, Settings, dispatch};
use crate::case::{Case, Family, Outcome};
pub use cobc::DIALECT;
pub use directive::program::{program as directive_program, value_of as directive_value};
pub use picture::{Declaration, MOST_DIGITS, Move, de_edited};

pub(super) static GNUCOBOL: Implementation = Implementation {
    name: "gnucobol",
    language: "cobol",
    variants: &[],
    install: "apt-get install gnucobol3 gcc",
    find,
    open,
};

fn find(settings: &Settings) -> Result<Installation> {
    let program = workshop::find_program(settings.path.as_deref(), &["cobc"])?;
    let banner = workshop::output_of(Command::new(&program).arg("--version"))?;
    let version = banner.lines().next().and_then(|line| line.split_once("(GnuCOBOL) "));
    let (_, version) = version.context("its version is not GnuCOBOL's")?;
    Ok(Installation { program, version: version.trim().to_owned() })
}

struct GnuCobol {
    numval: Driver<numval::Numval>,
    pictures: picture::Pictures,
    directives: directive::Directives,
    elsewhere: Elsewhere,
}

fn open(installation: &Installation, settings: &Settings) -> Result<Box<dyn Engine>> {
    let numval = Driver::new(numval::Numval::build(installation)?, settings);
    let pictures = picture::Pictures::new(installation, settings)?;
    let directives = directive::Directives::new(installation, settings);
    Ok(Box::new(GnuCobol { numval, pictures, directives, elsewhere: Elsewhere }))
}

impl Engine for GnuCobol {
    fn answer(&mut self, cases: &[&Case]) -> Result<Vec<Outcome>> {
        self.answer_while(cases, &mut || {})
    }

    fn answer_while(&mut self, cases: &[&Case], meanwhile: Meanwhile) -> Result<Vec<Outcome>> {
        let Self { numval, pictures, directives, elsewhere } = self;
        dispatch(
            cases,
            &mut [numval, pictures, directives, elsewhere],
            meanwhile,
            |case| match case.rule.family() {
                Family::Numval => 0,
                Family::Picture => 1,
                Family::Directive => 2,
                _ => 3,
            },
        )
    }

    fn forget(&mut self) {
        self.numval.forget();
        self.pictures.forget();
    }

    fn set_haste(&mut self, timeout: Option<Duration>) {
        self.numval.set_haste(timeout);
        self.directives.set_haste(timeout);
    }
}

/// Stands for the rules of other languages.
struct Elsewhere;

impl Engine for Elsewhere {
    fn answer(&mut self, cases: &[&Case]) -> Result<Vec<Outcome>> {
        Ok(vec![Outcome::unsupported("not a COBOL rule"); cases.len()])
    }
}
