"""How much the time of the draws matters."""
