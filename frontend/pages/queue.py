"""The home page: submittals that are due, failing or waiting."""

from typing import Any

from django import forms
from django.forms.utils import flatatt
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from frontend.pages.forms import page_of
from frontend.shared import user_of
from walls import access, worklist
from walls.models import Project, Revision, Team


class _LongSelect(forms.Select):
    """Django renders a template for each option, which took a third of the page's time."""

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        rows = ((key, " selected" * (str(key) == value), text) for key, text in self.choices)
        options = format_html_join("", '<option value="{}"{}>{}</option>', rows)
        return format_html('<select name="{}"{}>{}</select>', name, flatatt(attrs), options)


class FilterForm(forms.Form):
    q = forms.CharField(label="Search", required=False, widget=forms.SearchInput)
    status = forms.ChoiceField(choices=[("", "Any"), *Revision.Status.choices], required=False)
    project = forms.ModelChoiceField(
        Project.objects.none(), required=False, empty_label="Any", widget=_LongSelect
    )

    def __init__(self, request: HttpRequest) -> None:
        super().__init__(request.GET)
        self.fields["project"].queryset = Project.open_to(user_of(request))  # type: ignore[attr-defined]


def queue_page(request: HttpRequest) -> HttpResponse:
    user, form = user_of(request), FilterForm(request)
    form.is_valid()
    asked, project = form.cleaned_data, form.cleaned_data.get("project")
    filters = asked.get("q", ""), asked.get("status", ""), project.pk if project else None
    staff_of = set(Team.visible_to(user).values_list("pk", flat=True))
    views = {
        key: title
        for key, title in worklist.VIEWS.items()
        if staff_of or key in worklist.VENDOR_VIEWS
    }
    # Someone who asks for a status or a name means to find it, even if it is closed.
    usual = "all" if any(filters[:2]) else "open"
    view = request.GET["view"] if request.GET.get("view") in views else usual
    counts = worklist.counts(user, *filters)
    worklist.tallied(page := page_of(request, worklist.queue(user, view, *filters), counts[view]))
    context = {
        "page": page,
        "form": form,
        "view": view,
        "views": views,
        "counts": counts,
        "staff_of": staff_of,
        "may_submit": access.projects_to_submit_to(user).exists(),
    }
    return render(request, "queue.html", context)
