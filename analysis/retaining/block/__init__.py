"""A wall that stands by its weight, as a rigid body."""
