"""The Python functions, a module for each topic. They read data by the formulas' rules, and hand it to stats."""
