//! UNWIRED: follow gnucobol/.

use super::Implementation;

pub(super) static REGINA: Implementation = Implementation {
    name: "regina",
    language: "rexx",
    variants: &[],
    install: "apt-get install regina-rexx",
    find: |_| anyhow::bail!("not wired"),
    open: |_, _| anyhow::bail!("not wired"),
};
