"""What the data says with no model."""
