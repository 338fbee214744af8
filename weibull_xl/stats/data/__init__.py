"""Life data as the user gave it, and its sorted and stacked forms."""
