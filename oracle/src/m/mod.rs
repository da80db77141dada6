//! M: ANSI/MDC X11.1-1995 with the extension X11/96-32.

mod fnumber;
mod justify;
mod number;
mod portability;
mod rounding;

pub use fnumber::fnumber;
pub use justify::justify;
pub use number::number;
