"""The analysis of one sample, section by section. It stays empty, so that `fit` can load a topic without openpyxl."""
