//! Rexx: ANSI X3.274-1996 with its errata.
