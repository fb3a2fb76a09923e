"""A case's loads laid on the calendar: step by step for the simulator, month by month for the methods."""
