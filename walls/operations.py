"""How the server stands: its parts, its queues and the jobs that have failed."""

import logging
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from typing import Any

from celery import current_app
from django.core.cache import caches
from django.core.exceptions import PermissionDenied
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import Count, F, Min, Q, QuerySet
from django.db.models.functions import Coalesce

from config.queues import QUEUES
from walls import access, database, jobs, workers
from walls.models import Job, Role, Run, User, Worker
from walls.models.submittals import ISSUED

logger = logging.getLogger(__name__)

MOST_LISTED = 100
KINDS = {kind.__name__: kind for kind in jobs.KINDS}


@dataclass(frozen=True)
class Queue:
    name: str
    workers: list[Worker]
    queued: int
    running: int
    oldest: datetime | None


@dataclass(frozen=True)
class Failure:
    kind: type[Job]
    id: int
    team: str
    error: str
    at: datetime
    next_try: datetime | None


def queues_served() -> dict[str, bool]:
    served = set(workers.alive().values_list("queue", flat=True))
    return {queue: queue in served for queue in QUEUES}


def readiness() -> dict[str, bool]:
    """Kept for a second, so that a stranger who keeps asking adds no load."""
    return caches["memory"].get_or_set("readiness", _readiness, 1) or {}


def _readiness() -> dict[str, bool]:
    parts = {"database": _try(_reach_database), "broker": _try(_reach_broker)}
    parts["files"] = _try(_write_file)
    served = queues_served() if parts["database"] else dict.fromkeys(QUEUES, False)
    return parts | {f"{queue}_worker": is_served for queue, is_served in served.items()}


def _try(probe: Callable[[], None]) -> bool:
    try:
        probe()
    except Exception as error:
        logger.warning("Not ready: %r", error)
        return False
    return True


# Slow, and once it has passed it stays so.
_require_this_release = cache(database.require_current)


def _reach_database() -> None:
    _require_this_release()
    queues_served()


def _reach_broker() -> None:
    with current_app.connection_for_write() as broker:
        broker.ensure_connection(max_retries=0)


def _write_file() -> None:
    default_storage.delete(default_storage.save("readiness", ContentFile(b"probe")))


def may_watch(user: User) -> bool:
    return user.is_superuser or user.memberships.filter(role=Role.ADMIN).exists()


def _jobs_of(user: User, kind: type[Job]) -> QuerySet[Job]:
    """An operator has every team's. A team's admin has that team's."""
    if not may_watch(user):
        raise PermissionDenied("Only an admin may see the queues.")
    teams = user.memberships.filter(role=Role.ADMIN).values("team")
    return jobs.rows(kind, **({} if user.is_superuser else {f"{kind.path_to_team}__in": teams}))


def queues(user: User) -> list[Queue]:
    alive, found = list(workers.alive()), []
    for name in QUEUES:
        counts = [
            _jobs_of(user, kind)
            .filter(status__in=(jobs.QUEUED, jobs.RUNNING))
            .aggregate(
                queued=Count("pk", filter=Q(status=jobs.QUEUED)),
                running=Count("pk", filter=Q(status=jobs.RUNNING)),
                oldest=Min("created_at", filter=Q(status=jobs.QUEUED)),
            )
            for kind in jobs.kinds_in(name)
        ]
        queued, running = (sum(each[key] for each in counts) for key in ("queued", "running"))
        oldest = min(filter(None, (each["oldest"] for each in counts)), default=None)
        found.append(Queue(name, [w for w in alive if w.queue == name], queued, running, oldest))
    return found


def _failed(user: User, kind: type[Job]) -> QuerySet[Any]:
    failed: QuerySet[Any] = _jobs_of(user, kind).filter(jobs.STOPPED)
    if kind is not Run:
        return failed
    # An older run no longer counts, and an issued review says that its run has no result.
    newest = failed.filter(version__section__run=F("pk"), version__section__withdrawn=False)
    return newest.exclude(version__section__revision__status__in=ISSUED)


def failures(user: User) -> tuple[list[Failure], int]:
    """The latest, and how many there are."""
    found, count = [], 0
    for kind in jobs.KINDS:
        failed = _failed(user, kind).order_by("-touched_at")
        columns = ("pk", f"{kind.path_to_team}__name", "error", "at", "not_before")
        rows = failed.annotate(at=Coalesce("finished_at", "touched_at")).values_list(*columns)
        found += [Failure(kind, *row) for row in rows[:MOST_LISTED]]
        count += failed.count()
    return sorted(found, key=lambda each: each.at, reverse=True)[:MOST_LISTED], count


def retry(user: User, kind: type[Job], job_id: int | None = None) -> int:
    """One failed job, or all of a kind. Returns how many were queued."""
    failed = _failed(user, kind)
    ids = list(
        (failed if job_id is None else failed.filter(pk=job_id)).values_list("pk", flat=True)
    )
    for job in (jobs.rows(kind).get(pk=each) for each in sorted(ids)):
        with transaction.atomic():
            access.hold(job)
            # Its review may have been issued meanwhile.
            if failed.filter(pk=job.pk).exists():
                jobs.retry(job)
    if ids:
        logger.info("%s queued %s %s again", user, kind.title, ids)
    return len(ids)
