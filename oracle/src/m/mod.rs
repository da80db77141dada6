//! M: ANSI/MDC X11.1-1995 with the extension X11/96-32.
