"""What the pages' forms share: a use case's refusal lands beside what was typed."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from django import forms
from django.core.paginator import Page, Paginator
from django.http import HttpRequest

from analysis.errors import InvalidInputError
from walls.editing import ConflictError, RefusedError

T = TypeVar("T")
PER_PAGE = 50


class EditForm(forms.Form):
    """`initial` must be the record as it is stored now."""

    edition = forms.IntegerField(widget=forms.HiddenInput)


def posted(request: HttpRequest) -> Any:
    return request.POST if request.method == "POST" else None


def date_field(label: str) -> forms.DateField:
    widget = forms.DateInput({"type": "date"}, "%Y-%m-%d")
    return forms.DateField(label=label, required=False, widget=widget)


def text_field(label: str, rows: int = 3, **options: Any) -> forms.CharField:
    return forms.CharField(label=label, widget=forms.Textarea({"rows": rows}), **options)


def set_choices(form: forms.Form, name: str, choices: Iterable[tuple[Any, str]]) -> None:
    field: Any = form.fields[name]
    field.choices = list(choices)


def attempted(form: forms.Form, action: Callable[..., T]) -> T | None:
    """Call `action` with the form's values. None, with the form's errors set, if it refuses."""
    if not form.is_valid():
        return None
    try:
        return action(**form.cleaned_data)
    except InvalidInputError as error:
        for problem in error.problems:
            form.add_error(problem.path if problem.path in form.fields else None, problem.message)
    except ConflictError as conflict:
        theirs = [
            f"{form[n].label} “{_shown(form[n].initial)}”"
            for n in form.changed_data
            if not form[n].is_hidden
        ]
        now = f" It now has: {'; '.join(theirs)}." if theirs else ""
        form.add_error(None, f"{conflict}{now} Save again to replace that with yours.")
        data: Any = form.data
        form.data = data = data.copy()
        for field in form.hidden_fields():
            data[field.name] = field.initial
    except RefusedError as refusal:
        form.add_error(None, str(refusal))
    return None


def _shown(value: object) -> str:
    return (
        ", ".join(map(str, value))
        if isinstance(value, list)
        else str("" if value is None else value)
    )


def page_of(request: HttpRequest, records: Any, count: int | None = None) -> "Page[Any]":
    """`count` saves a query, if the caller knows it."""
    paginator = Paginator(records, PER_PAGE)
    if count is not None:
        paginator.count = count
    return paginator.get_page(request.GET.get("page"))
