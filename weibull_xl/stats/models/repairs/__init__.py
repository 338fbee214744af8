"""Repairable systems: whether failures come more or less often with age, and how many to expect."""
