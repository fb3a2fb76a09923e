"""The parts of a plant. Each is a record of numbers and a few compiled functions, in SI and degrees Celsius."""
