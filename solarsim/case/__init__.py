"""What the user describes: frozen, validated, read from TOML or built in Python."""
