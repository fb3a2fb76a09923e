"""simpy decides when; the plants' compiled loops do the arithmetic."""
