"""A worker's pulse: it shows that the worker lives, and recovers what others have dropped."""

import logging
import os
import socket
from datetime import timedelta

from django.conf import settings
from django.db.models import QuerySet
from django.db.models.functions import Now

from walls import jobs
from walls.models import Worker

logger = logging.getLogger(__name__)

_BEATS_IN_A_SILENCE = 7
_MOST_WAKINGS = 500


def silence() -> timedelta:
    return timedelta(seconds=settings.WORKER_SILENCE_SECONDS)


def beat() -> timedelta:
    return silence() / _BEATS_IN_A_SILENCE


def own_name() -> str:
    return f"{socket.gethostname()}:{os.getpid()}"


def alive() -> QuerySet[Worker]:
    # By the database's clock, because the machines' own may differ.
    return Worker.objects.filter(seen_at__gte=Now() - silence())


def has_worker(queue: str) -> bool:
    return alive().filter(queue=queue).exists()


def pulse(queue: str, *, is_idle: bool = False) -> None:
    claims = jobs.in_hand.copy()
    for claim in claims:
        claim.row.update(touched_at=Now())
    signs = {"seen_at": Now(), "doing": ", ".join(map(str, claims))}
    if not Worker.objects.filter(name=own_name(), queue=queue).update(**signs):
        Worker.objects.create(name=own_name(), queue=queue, **signs)
    count = _recover_abandoned(queue)
    # In a busy queue a wait is normal. Beside an idle worker, it means that messages were lost.
    for kind in jobs.kinds_in(queue) if is_idle else ():
        overlooked = jobs.waiting(kind).filter(touched_at__lt=Now() - beat())
        count += overlooked.update(touched_at=Now()) if overlooked.exists() else 0
    jobs.wake(queue, min(count, _MOST_WAKINGS))


def _recover_abandoned(queue: str) -> int:
    count = 0
    for kind in jobs.kinds_in(queue):
        abandoned = jobs.rows(kind, status=jobs.RUNNING, touched_at__lt=Now() - silence())
        if ids := list(abandoned.values_list("pk", flat=True)):
            facts = {"job": kind.__name__, "job_ids": ids}
            logger.warning("%s %s lost its worker", kind.title, ids, extra=facts)
            cause = f"Its worker stopped {jobs.MOST_ATTEMPTS} times while working on it."
            abandoned.filter(attempts__gte=jobs.MOST_ATTEMPTS).update(**jobs.failure(cause))
            count += abandoned.update(status=jobs.QUEUED)
    return count


def give_up(claim: jobs.Claim) -> None:
    """On a job that has run past its time limit."""
    cause = (
        f"It was stopped after {settings.JOB_TIME_LIMITS[claim.kind.queue]:,} s, its time limit."
    )
    logger.error("%s: %s", claim, cause)
    claim.row.update(**jobs.failure(cause))


def sign_off() -> None:
    Worker.objects.filter(name=own_name()).delete()
