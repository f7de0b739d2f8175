"""A whole wall as plain text."""

from collections import defaultdict
from collections.abc import Iterator

from analysis.numerals import format_number
from reports import wording
from reports.terminal import aligned
from reports.wall.view import Row, WallView


def wall_text(view: WallView, scope: str = "") -> str:
    """`scope` names the groups that were checked, if not all."""
    return "\n".join(_lines(view, scope and f" ({scope} only)"))


def _lines(view: WallView, scope: str) -> Iterator[str]:
    yield view.name
    yield f"{view.status.upper()}{scope}. {view.verdict}"
    yield ""
    heads = (
        "Section",
        "Stations",
        f"Height ({view.length_unit})",
        "Governs",
        "Ratio",
        "Needs",
        "Status",
    )
    yield from aligned([heads, *(_cells(view, row) for row in view.ordered)], "<<><>><")
    remarked = defaultdict[str, list[str]](list)
    for row in view.ordered:
        if row.summary and row.summary.remark:
            remarked[row.summary.remark].append(row.name)
    yield from [""] * bool(remarked)
    yield from (f"{', '.join(names)}. {remark}" for remark, names in remarked.items())
    if view.gaps:
        yield "\nNot covered by a submitted section:"
        yield from (f"  {view.plan.span(gap.start, gap.end)}: {gap.reason}" for gap in view.gaps)
    if view.quantities:
        yield "\nQuantities:"
        rows = [(f"  {a.item}", format_number(a.value, 3), a.unit) for a in view.quantities]
        yield from aligned(rows, "<><")


def _cells(view: WallView, row: Row) -> tuple[str, ...]:
    status, summary = wording.title_of(row.status), row.summary
    return (
        "  " * row.is_made + row.name,
        row.where,
        view.length(row.height) if row.height else "",
        summary.governing if summary else "",
        summary.ratio if summary else "",
        summary.required if summary else "",
        status.upper() if row.status == "fail" else status,
    )
