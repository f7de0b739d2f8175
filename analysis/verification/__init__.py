"""Published examples, with our figures beside the printed ones."""
