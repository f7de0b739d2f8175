"""What the engine returns: checks, the steps behind them, and the verdict."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass, field, fields
from functools import cache
from typing import Any, Literal

from pydantic import TypeAdapter

from analysis.numerals import format_number, format_ratio, with_unit
from analysis.slip import SafetyMap, Slip
from analysis.units import UnitSystem

Group = Literal["criteria", "external", "internal", "global"]
Status = Literal["pass", "fail", "warning", "info", "not_checked"]
Verdict = Literal["pass", "fail", "incomplete"]
Point = tuple[float, float]
# Left, bottom, right and top.
Window = tuple[float, float, float, float]

GROUPS: dict[Group, str] = {
    "criteria": "Criteria",
    "external": "External stability",
    "internal": "Internal stability",
    "global": "Global stability",
}
CASES = {
    "strength_min": "Strength, minimum",
    "strength_max": "Strength, maximum",
    "strength_critical": "Strength, critical",
    "strength_least_thrust": "Strength, least thrust",
    "strength_iv": "Strength IV",
    "compaction": "Compaction",
    "strength": "Strength",
    "asd": "Allowable stress",
    "service": "Service",
    "static": "Static",
    "seismic": "Seismic",
    "impact": "Impact",
    "flood": "Design flood",
    "drawdown": "Rapid drawdown",
    "check_flood": "Check flood",
}
# The cases that a wall meets only now and then. Each has its own tables in a report.
EVENTS = ("seismic", "impact", "flood", "drawdown", "check_flood")
RATIO_SYMBOL = "CDR"


@dataclass(slots=True)
class Step:
    """One line of a calculation. `numbers` is empty where a value was looked up."""

    title: str
    symbol: str
    formula: str
    numbers: str
    value: float
    unit: str
    source: str
    # Where the step holds: a load case, a layer, or "" for the whole wall.
    context: str

    @property
    def result(self) -> str:
        if self.symbol == RATIO_SYMBOL:
            return format_ratio(self.value)
        return with_unit(format_number(self.value), self.unit)

    def __str__(self) -> str:
        working = f"{self.formula} = {self.numbers}" if self.numbers else self.formula
        source = f" [{self.source}]" if self.source else ""
        return f"{self.title}: {self.symbol} = {working} = {self.result}{source}"


@dataclass(slots=True)
class Diagram:
    """A value along a wall. Each point is a value and a depth below the top."""

    title: str
    unit: str
    points: list[Point]


@dataclass(slots=True)
class Check:
    """One comparison of a demand with a capacity, in the section's units."""

    id: str
    group: Group
    title: str
    status: Status
    source: str
    case: str | None = None
    layer: int | None = None
    demand: float | None = None
    capacity: float | None = None
    unit: str = ""
    ratio: float | None = None
    required: float | None = None
    note: str = ""
    # The width of base that a bearing pressure acts on.
    effective_width: float | None = None
    # Positions in `Result.working`, in the order of calculation.
    working: list[int] = field(default_factory=list)
    demand_step: int | None = None
    capacity_step: int | None = None
    # For a factor of safety: the outcome of each search, and what to draw of them.
    searches: list[Slip] = field(default_factory=list)
    window: Window | None = None
    safety_map: SafetyMap | None = None
    # The tension that a layer needs or a nail can give, against the distance from the face.
    tension: list[Point] = field(default_factory=list)
    # Where a section has several walls, such as "tier_1". `id` then starts with it.
    part: str = ""
    diagram: Diagram | None = None
    # What its `layer` counts: a layer, a row or a course.
    noun: str = "layer"

    @property
    def kind(self) -> str:
        """Its `id`, whichever wall of the section it is on."""
        return self.id.removeprefix(f"{self.part}_")

    @property
    def event(self) -> str | None:
        return self.case if self.case in EVENTS else None

    @property
    def margin(self) -> float:
        """The ratio over its required value; 0 for a failure that has no ratio."""
        if self.ratio is None:
            return 0.0 if self.status == "fail" else float("inf")
        return self.ratio / (self.required or 1.0)

    @property
    def rank(self) -> tuple[bool, float]:
        """Sorts checks from the worst."""
        return self.status != "fail", self.margin


@dataclass(slots=True)
class Surface:
    """A failure surface to draw: x from the toe into the fill, y up from the base."""

    title: str
    points: list[Point]


@dataclass(slots=True)
class Result:
    """Every check of one section under one basis and method."""

    name: str
    units: UnitSystem
    basis: str
    method: str
    engine_version: str
    groups: list[Group]
    checks: list[Check]
    working: list[Step]
    surfaces: list[Surface]
    # Doubts about the input bear on every check. They stand here when the criteria are left out.
    cautions: list[str] = field(default_factory=list)
    # The groups that apply to the section but were not asked for.
    left_out: list[Group] = field(default_factory=list)
    settings_used: list[str] = field(default_factory=list)

    @property
    def status(self) -> Verdict:
        statuses = {check.status for check in self.checks}
        if "fail" in statuses:
            return "fail"
        return "incomplete" if "not_checked" in statuses or not statuses else "pass"

    @property
    def governing(self) -> Check | None:
        """The worst failure; else the stability check with the least to spare.

        Criteria govern only by failing, since a design may rightly sit on a minimum.
        """
        return (
            worst(c for c in self.checks if c.status == "fail" and c.group != "criteria")
            or worst(c for c in self.checks if c.status == "fail")
            or worst(c for c in self.checks if c.ratio is not None and c.group != "criteria")
        )

    def to_dict(self, *, step_text: bool = True) -> dict[str, Any]:
        """The result as JSON values. `step_text` spells out each check's steps as sentences."""
        checks = [_plain(check) for check in self.checks]
        for check in checks:
            check["searches"] = [asdict(slip) for slip in check["searches"]]
            check["safety_map"] = check["safety_map"] and asdict(check["safety_map"])
            check["diagram"] = check["diagram"] and _plain(check["diagram"])
        if step_text:
            lines = [str(step) for step in self.working]
            for check in checks:
                check["steps"] = [lines[index] for index in check["working"]]
        return {
            "status": self.status,
            **_plain(self),
            "checks": checks,
            "working": [_plain(step) for step in self.working],
            "surfaces": [_plain(surface) for surface in self.surfaces],
        }

    @staticmethod
    def from_dict(data: dict[str, Any]) -> "Result":
        return result_adapter().validate_python(data)


_SEVERITY: dict[Status, int] = {"fail": 0, "not_checked": 1, "warning": 2, "pass": 3, "info": 4}


def worst(checks: Iterable[Check]) -> Check | None:
    """The check with the least to spare."""
    return min(checks, key=lambda check: check.rank, default=None)


def worst_status(checks: Iterable[Check]) -> Status:
    return min((check.status for check in checks), key=_SEVERITY.__getitem__)


@cache
def result_adapter() -> TypeAdapter[Result]:
    return TypeAdapter(Result)


@cache
def _keys(kind: type) -> tuple[str, ...]:
    return tuple(item.name for item in fields(kind))


def _plain(record: Any) -> dict[str, Any]:
    return {key: getattr(record, key) for key in _keys(record.__class__)}
