"""Runs a published example, and says of each figure whether ours agrees."""

from dataclasses import dataclass
from typing import Any, Literal

from analysis.bases import built_in_bases
from analysis.engine import check_section
from analysis.loading import load_section
from analysis.results import Result
from analysis.verification.model import Difference, Printed, Publication

# "explained" has a documented cause, and "reproduced" also agrees once that is assumed.
Outcome = Literal["agrees", "reproduced", "explained", "compared", "unexplained"]


@dataclass(frozen=True)
class Row:
    printed: Printed
    unit: str
    ours: float | None
    outcome: Outcome
    difference: Difference | None = None
    # Ours under the difference's assumption.
    assumed: float | None = None


def compared(publication: Publication) -> list[Row]:
    result, rows = _run(publication, {}, {}), []
    assumed = [
        _run(publication, each.section, each.settings) if each.section or each.settings else None
        for each in publication.differences
    ]
    for printed in publication.figures:
        ours, unit = _ours(result, printed)
        known = zip(publication.differences, assumed, strict=True)
        difference, other = next(
            ((d, r) for d, r in known if printed.name in d.figures), (None, None)
        )
        then = _ours(other, printed)[0] if other else None
        outcome: Outcome = "unexplained"
        if ours is not None and publication.is_loose:
            outcome = "compared"
        elif _agrees(ours, printed, publication.tolerance):
            outcome, difference, then = "agrees", None, None
        elif ours is not None and difference and not other:
            outcome = "explained"
        elif _agrees(then, printed, publication.tolerance):
            outcome = "reproduced"
        rows.append(Row(printed, unit, ours, outcome, difference, then))
    return rows


def _agrees(ours: float | None, printed: Printed, tolerance: float) -> bool:
    leeway = max(tolerance * abs(printed.value), printed.rounding)
    return ours is not None and abs(ours - printed.value) <= leeway


def _merged(data: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    inner = {k: _merged(data.get(k, {}), v) for k, v in changes.items() if isinstance(v, dict)}
    return data | changes | inner


def _run(publication: Publication, inputs: dict[str, Any], settings: dict[str, Any]) -> Result:
    section = load_section(_merged(publication.section, inputs))
    basis = built_in_bases()[section.basis]
    if changes := publication.settings | settings:
        basis = basis.overlay(basis.id, publication.title, **changes)
    quick = check_section(section, basis, groups=("criteria", "external", "internal"))
    is_whole = {each.check for each in publication.figures} <= {each.id for each in quick.checks}
    return quick if is_whole else check_section(section, basis)


def _ours(result: Result, printed: Printed) -> tuple[float | None, str]:
    place = printed.check, printed.case, printed.layer
    check = next((c for c in result.checks if (c.id, c.case, c.layer) == place), None)
    if check is None:
        return None, ""
    value, unit = getattr(check, printed.field), check.unit * (printed.field != "ratio")
    if printed.step:
        steps = (result.working[index] for index in reversed(check.working))
        step = next(
            (s for s in steps if s.symbol == printed.step and printed.titled in s.title), None
        )
        value, unit = (step.value, step.unit) if step else (None, "")
    return value and value * printed.times, unit * (printed.times == 1)
