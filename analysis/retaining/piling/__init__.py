"""A wall of sheet piles or soldier piles, with or without anchors."""
