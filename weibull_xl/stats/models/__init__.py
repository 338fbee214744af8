"""Models beyond one population: a file or a folder for each."""
