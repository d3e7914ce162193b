//! YAML, TOML, XML and HTML, and the finder that they share with JSON.

mod finding;
mod round_trips;
mod syntaxes;
