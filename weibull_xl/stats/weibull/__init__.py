"""One Weibull population: its likelihood, estimators, bounds and tests of fit."""
