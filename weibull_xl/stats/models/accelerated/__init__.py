"""Accelerated life tests: one shape, and a scale that follows the stresses."""
