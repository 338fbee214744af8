"""Two Weibull populations in one sample, of which the second may never fail."""
