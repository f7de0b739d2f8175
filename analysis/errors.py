"""What goes wrong with an input or a calculation."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Problem:
    """One fault in an input. `path` is dotted and counts list items from 0."""

    path: str
    message: str
    # True where the value may be right after all, and `confirmed` lets it through.
    confirmable: bool = False


class InvalidInputError(ValueError):
    """An input that cannot be used, with every fault found in it."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = list(problems)
        super().__init__("; ".join(f"{p.path}: {p.message}" for p in self.problems))

    @classmethod
    def at(cls, path: str, message: str) -> "InvalidInputError":
        return cls([Problem(path, message)])

    def to_dict(self) -> dict[str, Any]:
        errors = [{"path": p.path, "message": p.message} for p in self.problems]
        return {"status": "invalid", "errors": errors}


class CalculationError(ArithmeticError):
    """A formula that has no finite value for the numbers put into it."""


class GroundSlidesError(CalculationError):
    """The ground behind a wall gives way by itself, so that no thrust can hold it."""
