"""Step 3: a grid to its tables, each with a title, headings, a body and totals."""
