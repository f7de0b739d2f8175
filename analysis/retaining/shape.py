"""A wall's own shape, in whatever units its section is in. y = 0 is its base."""

from dataclasses import dataclass, field
from typing import NamedTuple

from analysis.outline import Member
from analysis.results import Point


class Measured(NamedTuple):
    """A length to dimension. Its label is the name, if it has one, and the length."""

    name: str
    start: Point
    end: Point


@dataclass(frozen=True)
class Shape:
    # Where the ground behind meets the wall.
    crown: Point
    # The x at which the soil behind meets the base, and the ground in front meets the wall.
    foot: float = 0.0
    face: float = 0.0
    # The corners that every slip surface passes under.
    corners: list[Point] = field(default_factory=lambda: [(0.0, 0.0)])
    # The top of a body that has weight of its own, from the toe to the heel.
    profile: list[Point] = field(default_factory=list)
    # What is drawn.
    parts: list[list[Point]] = field(default_factory=list)
    # A line up through a stepped wall, to which the soil behind is drawn.
    hidden: list[Point] = field(default_factory=list)
    members: list[Member] = field(default_factory=list)
    measured: list[Measured] = field(default_factory=list)
    # Loads on the wall itself: a name, a place, and forces per length down and outwards.
    loads: list[tuple[str, Point, float, float]] = field(default_factory=list)

    @property
    def points(self) -> list[Point]:
        """All that a drawing must show."""
        ends = [member.end for member in self.members]
        return [self.crown, *self.corners, *ends, *(each for part in self.parts for each in part)]
