//! Builds a C driver against the run-time library that belongs to the chosen compiler.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;

use crate::engine::Installation;
use crate::engine::external::workshop;

/// What every C driver includes, as `driver.h`.
const HEADER: &str = include_str!("driver.h");

/// Compiles `source` on first use, and gives the program. cobc knows its own C compiler and flags.
pub(super) fn build(installation: &Installation, source: &str) -> Result<PathBuf> {
    let cobc = &installation.program;
    let inputs = [source, HEADER, &cobc.to_string_lossy(), &installation.version];
    let folder = workshop::built("gnucobol", &inputs, |folder| {
        fs::write(folder.join("driver.c"), source)?;
        fs::write(folder.join("driver.h"), HEADER)?;
        let mut command = Command::new(cobc);
        command.args(["-x", "-O2", "-o", "driver", "driver.c"]).current_dir(folder);
        workshop::output_of(command.env("TMPDIR", folder)).map(drop)
    })?;
    Ok(folder.join("driver"))
}
