"""The physics and the limits. Plain Python: validated inputs in, frozen results out."""
