"""Study definitions and published values: data only."""
