"""What it would take for a section to pass. It can be worked out again, so it is no record."""

from django.db import models

from config.queues import STUDIES
from walls.models.base import DocumentField, name_field
from walls.models.jobs import Job
from walls.models.projects import Project
from walls.models.sections import Run


class Advice(Job):
    path_to_team = "project__team"
    queue, title = STUDIES, "Cures, margins or sizing"

    class Kind(models.TextChoices):
        CURES = "cures"
        MARGINS = "margins"
        SIZING = "sizing"

    project = models.ForeignKey(Project, on_delete=models.PROTECT, related_name="advice")
    kind = models.CharField(max_length=10, choices=Kind)
    run = models.ForeignKey(Run, null=True, on_delete=models.PROTECT, related_name="advice")
    # In place of a run: a section that is still being typed, and who is typing it.
    content = DocumentField(null=True, blank=True)
    author = name_field(blank=True)
    result = DocumentField(null=True, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["run", "kind"], name="one_advice")]

    def __str__(self) -> str:
        return f"{self.get_kind_display()} of {self.run or 'a draft'}"
