//! Rows on standard output, as aligned text, CSV or JSON lines.
