"""Projects, their criteria, and their export and import."""

from typing import Any

from django.http import HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from analysis.errors import InvalidInputError
from frontend.api.openapi import UPLOAD, engine_field
from frontend.api.routes import Record, Route, gives, takes
from frontend.guards import sizes
from frontend.shared import export_response
from walls import archive, projects
from walls.models import Project, Team


@extend_schema_field({"type": "array", "items": {"type": "string"}})
class Names(serializers.ListField):
    child = serializers.CharField(max_length=200)

    def to_representation(self, data: Any) -> list[str]:
        return [each.name for each in data.all()]


class ProjectSerializer(Record):
    for_staff = ("checklist", "review_days", "vendors", "edition")
    team = serializers.IntegerField(
        source="team_id", required=False, help_text="By default your first."
    )
    vendors = Names(required=False, max_length=200, help_text="The companies that may submit.")

    class Meta:
        model = Project
        fields = [
            "id",
            "team",
            "name",
            "number",
            "location",
            "checklist",
            "review_days",
            "vendors",
            "edition",
            "created_at",
        ]
        read_only_fields = ["created_at"]


class CriteriaSerializer(Record):
    criteria = engine_field("Criteria")
    edition = serializers.IntegerField(help_text="The project's.")

    class Meta:
        model = Project
        fields = ["criteria", "edition"]


class Projects(Route[Project]):
    @gives(ProjectSerializer(many=True))
    def get(self, request: Request) -> Response:
        """Your teams' projects, or those that you may submit to. Newest first."""
        return self.listed(
            Project.open_to(self.user).prefetch_related("vendors"), ProjectSerializer
        )

    @takes(ProjectSerializer, ProjectSerializer, 201)
    def post(self, request: Request) -> Response:
        values = self.given(ProjectSerializer)
        values.pop("edition", None)
        if "team_id" in values:
            values["team"] = generics.get_object_or_404(
                Team.open_to(self.user), pk=values.pop("team_id")
            )
        return self.shown(projects.create_project(self.user, **values), ProjectSerializer, 201)


class OneProject(Route[Project]):
    model, for_vendors_too = Project, True

    @gives(ProjectSerializer)
    def get(self, request: Request, pk: int) -> Response:
        return self.shown(self.record(), ProjectSerializer)

    @takes(ProjectSerializer, ProjectSerializer)
    def patch(self, request: Request, pk: int) -> Response:
        project, values = self.record(), self.edit(ProjectSerializer)
        if values.pop("team_id", project.team_id) != project.team_id:
            raise InvalidInputError.at("team", "Team: to move a project, export and import it.")
        return self.shown(projects.change_project(project, self.user, **values), ProjectSerializer)


class Criteria(Route[Project]):
    model = Project

    @gives(CriteriaSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """The owner's criteria, or null."""
        return self.shown(self.record(), CriteriaSerializer)

    @takes(CriteriaSerializer, CriteriaSerializer)
    def put(self, request: Request, pk: int) -> Response:
        """Sections whose review is not issued are checked again."""
        project, values = self.record(), self.given(CriteriaSerializer)
        project = projects.set_criteria(project, self.user, values["edition"], values["criteria"])
        return self.shown(project, CriteriaSerializer)


class Export(Route[Project]):
    model = Project

    @extend_schema(
        operation_id="projects_export", responses={(200, "application/zip"): OpenApiTypes.BINARY}
    )
    def get(self, request: Request, pk: int, **_: Any) -> HttpResponseBase:
        """The whole project as one file."""
        return export_response(self.record(), self.user)


class Import(Route[Team]):
    model, most_bytes = Team, sizes.PROJECT

    @takes(UPLOAD, ProjectSerializer, 201)
    def post(self, request: Request, pk: int) -> Response:
        """Make a project from an exported file."""
        project = archive.import_project(self.record(), self.user, self.upload())
        return self.shown(project, ProjectSerializer, 201)
