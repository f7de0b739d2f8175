"""E-mail waits here, so that it goes out only if its cause is stored, and outlives an outage."""

from django.db import models

from config.queues import STUDIES
from walls.models.jobs import Job
from walls.models.submittals import Revision
from walls.models.teams import User


class Mail(Job):
    path_to_team = f"revision__{Revision.path_to_team}"
    queue, title = STUDIES, "E-mail"

    revision = models.ForeignKey(Revision, on_delete=models.PROTECT, related_name="mails")
    recipient = models.ForeignKey(User, on_delete=models.CASCADE, related_name="+")
    # Nobody is told of one occasion twice.
    occasion = models.CharField(max_length=60)
    news = models.TextField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["revision", "recipient", "occasion"], name="one_mail")
        ]

    def __str__(self) -> str:
        return f"Mail to {self.recipient}"
