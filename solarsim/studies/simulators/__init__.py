"""solarsim beside EnergyPlus and NREL SAM."""
