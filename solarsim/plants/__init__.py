"""The step loops that wire components into systems, and the inputs and books that they share."""
