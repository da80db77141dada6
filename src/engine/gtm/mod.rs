//! UNWIRED: follow gnucobol/.

use super::Implementation;

pub(super) static GTM: Implementation = Implementation {
    name: "gtm",
    language: "m",
    variants: &[],
    install: "apt-get install fis-gtm",
    find: |_| anyhow::bail!("not wired"),
    open: |_, _| anyhow::bail!("not wired"),
};
