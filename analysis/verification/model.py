"""The file of a published example."""

import tomllib
from typing import Any, Literal

from analysis.fields import Model


class Printed(Model):
    """A figure of a check, or of a step behind it, in the section's units."""

    name: str
    check: str
    case: str | None = None
    layer: int | None = None
    field: Literal["demand", "capacity", "ratio"] = "demand"
    # The step's symbol as it is printed, and words of its title where several have that symbol.
    step: str = ""
    titled: str = ""
    value: float
    # Brings ours to the source's measure, such as one pile's share of the wall.
    times: float = 1.0
    # Half its last printed digit, where that is more than the tolerance.
    rounding: float = 0.0


class Difference(Model):
    """Why some figures differ. With changes to the inputs or the settings, they then agree."""

    figures: list[str]
    cause: str
    section: dict[str, Any] = {}
    settings: dict[str, Any] = {}


class Publication(Model):
    title: str
    source: str
    # What had to be assumed, and which of its conventions the `settings` follow.
    note: str = ""
    tolerance: float = 0.02
    # Some of its inputs are lost, so its figures are shown beside ours and not held to them.
    is_loose: bool = False
    section: dict[str, Any]
    settings: dict[str, Any] = {}
    figures: list[Printed]
    differences: list[Difference] = []


def read_publication(text: str) -> Publication:
    return Publication.model_validate(tomllib.loads(text))
