//! Engines by name.

use std::time::Duration;

use anyhow::{Result, anyhow, bail, ensure};

use super::oracle::Oracle;
use super::scanner::Scanner;
use super::{Engine, Implementation, Installation, Settings, exec, gnucobol, gtm, regina};
use crate::case::Rule;
use crate::case::bytes::quoted;
use crate::case::suggest::{choose, hint};
use crate::scan::Kernel;

pub static IMPLEMENTATIONS: [&Implementation; 3] =
    [&gnucobol::GNUCOBOL, &regina::REGINA, &gtm::GTM];

/// The least time that a real engine is given for a case that is expected to hang.
const SHORT_TIMEOUT: Duration = Duration::from_millis(100);

/// An engine that is known to be here, and can be opened any number of times.
#[derive(Clone, Debug)]
pub enum Spec {
    Oracle,
    /// One kernel, or all.
    Scanner(Option<Kernel>),
    Exec(String, Settings),
    Real(&'static Implementation, Installation, Settings),
}

impl Spec {
    pub fn find(name: &str, settings: &Settings) -> Result<Self> {
        let (base, rest) = name.split_once(':').map_or((name, None), |(a, b)| (a, Some(b)));
        let mut settings = settings.clone();
        Ok(match (base.trim().to_ascii_lowercase().as_str(), rest) {
            ("oracle", None) => Self::Oracle,
            ("scanner", None) => Self::Scanner(None),
            ("scanner", Some(kernel)) => Self::Scanner(Some(find_kernel(kernel)?)),
            ("exec", command) => {
                let command = command.unwrap_or_default();
                ensure!(!command.trim().is_empty(), "write exec:COMMAND");
                Self::Exec(command.to_owned(), settings)
            }
            (base, variant) => {
                let Some(real) = IMPLEMENTATIONS.into_iter().find(|real| real.name == base) else {
                    let mut names = vec!["oracle", "scanner", "exec:COMMAND"];
                    names.extend(IMPLEMENTATIONS.map(|real| real.name));
                    bail!("unknown engine {}{}", quoted(name), hint(base, &names));
                };
                let variants = real.variants.iter().map(|&name| (name, name));
                settings.variant = variant.map(|v| choose("variant", v, variants)).transpose()?;
                let installation = (real.find)(&settings).map_err(|error| {
                    anyhow!("{base} is missing: {error:#}\nTo install it: {}", real.install)
                })?;
                Self::Real(real, installation, settings)
            }
        })
    }

    pub fn open(&self) -> Result<Box<dyn Engine>> {
        Ok(match self {
            Self::Oracle => Box::new(Oracle),
            Self::Scanner(Some(kernel)) => Box::new(Scanner::new([*kernel])),
            Self::Scanner(None) => Box::new(Scanner::new(Kernel::available())),
            Self::Exec(command, settings) => exec::open(command, settings),
            Self::Real(real, installation, settings) => (real.open)(installation, settings)?,
        })
    }

    /// The name that [`find`](Self::find) takes.
    pub fn name(&self) -> String {
        match self {
            Self::Oracle => "oracle".to_owned(),
            Self::Scanner(None) => "scanner".to_owned(),
            Self::Scanner(Some(kernel)) => format!("scanner:{}", kernel.name()),
            Self::Exec(command, _) => format!("exec:{command}"),
            Self::Real(real, _, Settings { variant: None, .. }) => real.name.to_owned(),
            Self::Real(real, _, Settings { variant: Some(variant), .. }) => {
                format!("{}:{variant}", real.name)
            }
        }
    }

    pub fn version(&self) -> String {
        match self {
            Self::Oracle | Self::Scanner(_) => env!("CARGO_PKG_VERSION").to_owned(),
            Self::Exec(..) => "unknown".to_owned(),
            Self::Real(_, installation, _) => installation.version.clone(),
        }
    }

    /// Whether `version` is this engine's. An `exec:` program has none, and may change at any time.
    pub fn has_version(&self, version: &str) -> bool {
        !matches!(self, Self::Exec(..)) && self.version() == version
    }

    /// A timeout that any quick case still meets, for the engines whose speed we know.
    pub fn short_timeout(&self) -> Option<Duration> {
        let &Self::Real(_, _, Settings { timeout, .. }) = self else { return None };
        Some((timeout / 20).max(SHORT_TIMEOUT).min(timeout))
    }

    /// Whether `rule` belongs to this engine's language.
    pub fn covers(&self, rule: Rule) -> bool {
        !matches!(self, Self::Real(real, ..) if real.language != rule.language())
    }

    /// Whether this is numspec's own code, run in this process.
    pub fn is_ours(&self) -> bool {
        matches!(self, Self::Oracle | Self::Scanner(_))
    }
}

fn find_kernel(name: &str) -> Result<Kernel> {
    let letters = |name: &str| name.replace(['.', '-', '_'], "").to_ascii_lowercase();
    Kernel::available().find(|kernel| letters(kernel.name()) == letters(name)).ok_or_else(|| {
        let names: Vec<&str> = Kernel::available().map(Kernel::name).collect();
        anyhow!("no kernel {} on this processor, which has {}", quoted(name), names.join(", "))
    })
}
