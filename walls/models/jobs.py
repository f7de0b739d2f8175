"""Work for a worker. Its row, not the broker, is the truth about it."""

from typing import ClassVar

from django.db import models
from django.utils import timezone

from walls.models.base import TeamOwned


class Job(TeamOwned):
    class Status(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    queue: ClassVar[str]
    title: ClassVar[str]

    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED, db_index=True)
    # Workers take the lowest first. Each team with work waiting has one job in a turn.
    turn = models.PositiveIntegerField(default=0)
    # After an outage, a job waits before it is tried again.
    not_before = models.DateTimeField(null=True, blank=True)
    # Rises with every claim, so that a worker which was given up on cannot write its result.
    claims = models.PositiveIntegerField(default=0)
    attempts = models.PositiveIntegerField(default=0)
    error = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    # When a worker was last woken for it, or last heard of while at it.
    touched_at = models.DateTimeField(default=timezone.now)
    finished_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        abstract = True

    @property
    def is_pending(self) -> bool:
        return self.status in (self.Status.QUEUED, self.Status.RUNNING)

    @property
    def is_done(self) -> bool:
        return self.status == self.Status.DONE


class Worker(models.Model):
    """When a process was last seen serving a queue."""

    name = models.CharField(max_length=300)
    queue = models.CharField(max_length=20)
    doing = models.CharField(max_length=100, blank=True)
    seen_at = models.DateTimeField()

    class Meta:
        ordering = ["queue", "name"]
        constraints = [models.UniqueConstraint(fields=["name", "queue"], name="one_worker")]

    def __str__(self) -> str:
        return self.name
