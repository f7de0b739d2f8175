"""What stands before every page and route: limits, throttles, the content policy and the log."""
