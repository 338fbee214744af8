"""Roots, Newton steps, caches and array helpers. Nothing here knows what life data is."""
