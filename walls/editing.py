"""Saving a record: valid, never over someone else's change, and with an account of what changed."""

from typing import Any, TypeVar

from django.core.exceptions import ValidationError
from django.core.validators import MaxLengthValidator, ProhibitNullCharactersValidator
from django.db import models

from analysis.errors import InvalidInputError, Problem
from walls.models import Edited, User

E = TypeVar("E", bound=Edited)


class RefusedError(Exception):
    """Why something cannot be done as matters stand."""


class ConflictError(RefusedError):
    """Someone changed a record after it was read. `edition` is what it has now."""

    def __init__(self, message: str, edition: int) -> None:
        super().__init__(message)
        self.edition = edition


def validate(record: models.Model) -> None:
    """Raises InvalidInputError. Relations and uniqueness are left to the use case."""
    problems = []
    for field in record._meta.fields:
        if field.is_relation or field.primary_key or isinstance(field, models.FileField):
            continue
        value = getattr(record, field.name)
        try:
            if isinstance(value, str):
                ProhibitNullCharactersValidator()(value)
            if isinstance(value, str) and field.max_length:
                MaxLengthValidator(field.max_length)(value)
            if not (field.blank and value in field.empty_values):
                setattr(record, field.name, field.clean(value, record))
        except ValidationError as error:
            title = str(field.verbose_name).capitalize()
            problems.append(Problem(field.name, f"{title}: {' '.join(error.messages)}"))
    if problems:
        raise InvalidInputError(problems)


def current(record: E, edition: int | None) -> E:
    """The record, locked and as it is now. `edition` is the one that its editor started from."""
    record = type(record)._default_manager.select_for_update().get(pk=record.pk)
    if edition is not None and edition != record.edition:
        who = record.edited_by or "Someone"
        raise ConflictError(f"{who} changed this after you read it.", record.edition)
    return record


def store(record: Edited, user: User, **values: Any) -> list[str]:
    """Set the values and save. Returns a line for each that changed, but for JSON."""
    lines, is_changed = [], record.pk is None
    for name, value in values.items():
        field, old = record._meta.get_field(name), getattr(record, name, None)
        if old != value:
            setattr(record, name, value)
            is_changed = True
            if isinstance(field, models.Field) and not isinstance(field, models.JSONField):
                change = f"{_shown(old)} → {_shown(value)}" if record.pk else _shown(value)
                lines.append(f"{str(field.verbose_name).capitalize()}: {change}")
    if is_changed:
        record.edition += record.pk is not None
        record.edited_by = user.username
        validate(record)
        record.save()
    return lines


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "none" if value in (None, "") else str(value)
