"""The engine behind accelerated life and groups: two-parameter Weibulls that share a shape, or a law for the scale."""
