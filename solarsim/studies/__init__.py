"""Studies: a TOML file in, a report out."""
