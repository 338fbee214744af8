"""Step 5: a plan to life data."""
