//! YAML, TOML, XML and HTML.
