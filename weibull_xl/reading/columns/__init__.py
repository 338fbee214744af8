"""Step 4: headings, cells and the user's choices to a plan, which gives every column a role or a reason."""
