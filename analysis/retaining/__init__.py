"""What the walls of AASHTO LRFD Section 11 share, other than MSE. Each type builds on this."""
