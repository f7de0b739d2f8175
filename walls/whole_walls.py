"""A whole wall's progress, its results together, and its PDF."""

import hashlib
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from django.core.files.base import ContentFile
from django.db import transaction
from django.utils import timezone
from django.utils.text import slugify

from analysis.formats.files import write_file
from analysis.schedule.model import Schedule
from reports.pdf import PdfUnavailableError, TitleBlock
from reports.wall.pdf import wall_pdf
from reports.wall.summary import Summary
from reports.wall.view import WallView
from walls import access, audit, jobs, profiles, reporting, worklist
from walls.editing import RefusedError
from walls.models import Job, Project, Revision, Run, User, Wall, WallReport

SUFFIXES = ("json", "csv", "xlsx", "dxf")


@dataclass(frozen=True)
class Progress:
    total: int
    done: int
    # Cancelled, or stopped by a fault.
    failed: int

    @property
    def pending(self) -> int:
        return self.total - self.done - self.failed


def _runs(wall: Wall) -> Any:
    return Run.objects.filter(pk__in=wall.sections.values("run"))


def progress_of(wall: Wall) -> Progress:
    statuses = list(_runs(wall).values_list("status", flat=True))
    return Progress(len(statuses), *map(statuses.count, (Job.Status.DONE, Job.Status.FAILED)))


def tallied(place: Project | Revision, walls: Iterable[Wall]) -> list[tuple[Wall, dict[str, int]]]:
    """Each of some of its walls, with the count of the wall's sections by verdict."""
    revision = place if isinstance(place, Revision) else None
    found = place.sections.filter(revision=revision, withdrawn=False).exclude(wall="")
    counts = Counter(found.values_list("wall", "run__verdict"))
    return [
        (wall, {name: counts[wall.name, verdict] for name, verdict in worklist.VERDICTS.items()})
        for wall in walls
    ]


def view_of(
    wall: Wall, link: Callable[[Run], str] = lambda run: ""
) -> tuple[WallView, list[Run | None]]:
    """With the newest run of each of its rows."""
    stored = profiles.stored(wall)
    runs = [section.latest if section else None for section in stored.sections]
    view = WallView(
        wall.name,
        stored.whole,
        [Summary.from_dict(run.summary) if run and run.summary else None for run in runs],
        [link(run) if run else "" for run in runs],
        [str(run or "") for run in runs],
    )
    return view, runs


@transaction.atomic
def cancel(wall: Wall, user: User) -> None:
    """The runs that have begun still finish."""
    access.require_editor(user, wall)
    error = f"{user.username} cancelled it."
    queued = _runs(wall).filter(status=jobs.QUEUED)
    if count := queued.update(status=Job.Status.FAILED, error=error, finished_at=timezone.now()):
        audit.record(user, f"cancelled the checks of {wall}", wall.place, [f"{count} sections"])


@transaction.atomic
def resume(wall: Wall, user: User) -> None:
    """Queue whatever was cancelled or has failed."""
    access.require_editor(user, wall)
    failures = [*_runs(wall).filter(status=Job.Status.FAILED), *wall.reports.all()]
    if wall.revision and access.lock(wall.revision).is_issued:
        # An issued review says that those runs have no result.
        failures = [*wall.reports.all()]
    for job in failures:
        jobs.retry(job)


def file_name(wall: Wall, suffix: str) -> str:
    return f"{slugify(wall.name)[:60] or 'wall'}.{suffix}"


def export(wall: Wall, suffix: str) -> bytes:
    view, _ = view_of(wall)
    if not (view.rows or wall.profile):
        raise RefusedError("The wall has no section and no profile yet.")
    if suffix == "xlsx":
        from reports.wall.workbook import wall_workbook

        return wall_workbook(view)
    if suffix == "dxf":
        from reports.dxf import elevation_dxf

        return elevation_dxf(view)
    return write_file(Schedule(view.wall.given, wall.name, wall.load()), f".{suffix}")


def _fingerprint(wall: Wall) -> str:
    project, runs = wall.project, _runs(wall).order_by("pk").values_list("pk", "status")
    shown = (project.name, project.number, project.location, wall.edition, *runs)
    return hashlib.sha256(repr(shown).encode()).hexdigest()


@transaction.atomic
def request_report(wall: Wall, *, every_section: bool = False) -> WallReport | None:
    """None while its sections are being checked."""
    if progress_of(wall).pending:
        return None
    report, is_new = wall.reports.get_or_create(
        fingerprint=_fingerprint(wall), has_every_section=every_section
    )
    if is_new:
        jobs.send(report)
    elif report.is_done:
        jobs.resume(report)
    return report


def write_pdf(report: WallReport) -> dict[str, Any]:
    wall, project = report.wall, report.wall.project
    view, runs = view_of(wall)
    if report.fingerprint != _fingerprint(wall):
        raise jobs.JobError("The wall changed before its report was made. Ask for it again.")
    details = project.name, project.number, project.location
    chosen = filter(None, (runs[i] for i in view.worked_out(every=report.has_every_section)))
    worked = [(run.view, reporting.title_block(run, *details)) for run in chosen]
    finished = max((run.finished_at for run in runs if run and run.finished_at), default=None)
    title = TitleBlock(f"Wall report {report.pk}", timezone.localtime(finished), *details)
    try:
        pdf = wall_pdf(view, title, worked)
    except PdfUnavailableError as error:
        raise jobs.JobError(str(error)) from error
    report.file.save(f"wall-{wall.pk}.pdf", ContentFile(pdf), save=False)
    return {"file": report.file.name}
