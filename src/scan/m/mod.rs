//! M's numeric interpretation, `$JUSTIFY` and `$FNUMBER`.
