"""Step 1: bytes, or what a host passes, to a grid of cells."""
