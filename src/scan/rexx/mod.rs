//! Rexx's built-in functions, literals and operators.
