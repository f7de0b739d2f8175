"""Projects: the list, one project, its details and criteria, and its export and import."""

from functools import partial
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render

from analysis.review.criteria import Criteria, load_criteria
from frontend.guards import sizes
from frontend.pages.editor.documents import DocumentForm
from frontend.pages.editor.starts import example_titles
from frontend.pages.forms import PER_PAGE, EditForm, attempted, page_of, posted, set_choices
from frontend.pages.teams import team_of
from frontend.shared import export_response, user_of
from walls import (
    access,
    archive,
    library,
    profiles,
    projects,
    sections,
    versions,
    whole_walls,
    workers,
    worklist,
)
from walls.models import Project, Run


class ProjectForm(forms.Form):
    name = forms.CharField(max_length=200)
    number = forms.CharField(label="Project number", max_length=60, required=False)
    location = forms.CharField(max_length=200, required=False)


class DetailsForm(ProjectForm, EditForm):
    checklist = forms.ChoiceField(label="Checklist for new submittals")
    review_days = forms.IntegerField(label="Days for a review", min_value=0, max_value=365)
    vendors = forms.MultipleChoiceField(
        label="Vendors who may submit", required=False, widget=forms.CheckboxSelectMultiple
    )


class ImportForm(forms.Form):
    file = forms.FileField(label="Project file (.zip)", widget=forms.FileInput({"accept": ".zip"}))


def _project(request: HttpRequest, pk: int) -> Project:
    return get_object_or_404(Project.visible_to(user_of(request)), pk=pk)


def project_list(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    form, teams = ProjectForm(posted(request)), access.teams_edited_by(user)
    if len(teams) > 1:
        form.fields["team"] = forms.ModelChoiceField(teams, empty_label=None)
    if project := attempted(form, partial(projects.create_project, user)):
        return redirect("project", project.pk)
    worklist.tallied(page := page_of(request, Project.visible_to(user)))
    return render(request, "projects.html", {"page": page, "form": form if teams else None})


def project_page(request: HttpRequest, pk: int) -> HttpResponse:
    project, user = _project(request, pk), user_of(request)
    page = page_of(request, sections.listed(project.sections.filter(revision=None, wall="")))
    revisions = worklist.tallied(worklist.queue(user, project=pk)[: PER_PAGE + 1])
    context = {
        "project": project,
        "page": page,
        "walls": whole_walls.tallied(project, profiles.walls_in(project)),
        "revisions": revisions[:PER_PAGE],
        "has_more_submittals": len(revisions) > PER_PAGE,
        "examples": example_titles(),
        "waiting": any(section.latest.is_pending for section in page),
        "has_worker": workers.has_worker(Run.queue),
        "is_editor": access.is_editor(user, project),
    }
    return render(request, "project.html", context)


def project_details(request: HttpRequest, pk: int) -> HttpResponse:
    project, user = _project(request, pk), user_of(request)
    access.require_editor(user, project)
    initial = {name: getattr(project, name) for name in DetailsForm.base_fields}
    form = DetailsForm(
        posted(request), initial=initial | {"vendors": [v.name for v in project.vendors.all()]}
    )
    set_choices(
        form, "checklist", ((k, t.title) for k, t in library.templates_of(project.team).items())
    )
    set_choices(form, "vendors", ((each.name, each.name) for each in project.team.vendors.all()))
    if not project.team.vendors.exists():
        form.fields["vendors"].help_text = "None yet. An admin invites them on the team's page."
    if attempted(form, partial(projects.change_project, project, user)):
        return redirect("project", pk)
    return render(request, "project_details.html", {"project": project, "form": form})


def criteria(request: HttpRequest, pk: int) -> HttpResponse:
    project, user = _project(request, pk), user_of(request)
    if request.method == "POST":
        access.require_editor(user, project)
    bases = versions.bases_of(project.team)
    choices = {
        "basis": {"": "Whichever the section names", **{k: b.title for k, b in bases.items()}}
    }
    stored, load = project.load() or Criteria(units="US"), partial(load_criteria, bases=bases)
    document = DocumentForm(request, stored, project.edition, load, choices)
    if document.saved(lambda data, edition: projects.set_criteria(project, user, edition, data)):
        messages.success(
            request, "Saved. Sections that the change bears on are being checked again."
        )
        return redirect("project", pk)
    context = {
        "project": project,
        "document": document,
        "may_save": access.is_editor(user, project),
    }
    return render(request, "criteria.html", context)


def export_project(request: HttpRequest, pk: int) -> HttpResponseBase:
    return export_response(_project(request, pk), user_of(request))


@sizes.accepts(sizes.PROJECT)
def import_project(request: HttpRequest, pk: int) -> HttpResponse:
    team, user = team_of(request, pk), user_of(request)
    access.require_admin(user, team)
    form = ImportForm(posted(request), request.FILES or None)

    def read(file: Any) -> Project:
        return archive.import_project(team, user, file)

    if project := attempted(form, read):
        remarks = project.events.latest("pk").details
        messages.success(request, ". ".join(["The project is imported", *remarks]) + ".")
        return redirect("project", project.pk)
    return render(request, "import.html", {"team": team, "form": form})
