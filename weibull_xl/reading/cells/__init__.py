"""Step 2: what one cell holds: a number, a date, a status or a mark."""
