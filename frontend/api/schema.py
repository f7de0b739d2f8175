"""The OpenAPI document, with what every route has in common."""

from functools import cache
from typing import Any

from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.openapi import AutoSchema
from drf_spectacular.utils import OpenApiParameter

from frontend.api.idempotency import HEADER, LONGEST_KEY

GIVEN_ONCE = "Given only when it is made."
_KEY = OpenApiParameter(
    HEADER,
    {"type": "string", "minLength": 1, "maxLength": LONGEST_KEY},
    OpenApiParameter.HEADER,
    description="A repeat with the same key, within a week, gets the first answer.",
)
_REFUSALS = {
    "400": "Bad input.",
    "401": "No valid token.",
    "403": "Your role does not allow it.",
    "404": "It does not exist, or is not yours to see.",
    "409": "It cannot be done as matters stand.",
    "413": "The request is too large.",
    "429": "Too many requests. See Retry-After.",
    "503": "The database or the file store is unavailable.",
    "507": "The server's disk is full.",
}
_ERRORS = {"application/json": {"schema": {"$ref": "#/components/schemas/Errors"}}}


class Schema(AutoSchema):
    def get_override_parameters(self) -> list[Any]:
        return [_KEY] if self.method == "POST" else []

    def _map_basic_serializer(self, serializer: Any, direction: Any) -> Any:
        schema = super()._map_basic_serializer(serializer, direction)  # type: ignore[no-untyped-call]
        serializer = serializer() if isinstance(serializer, type) else serializer
        if not type(serializer).__doc__:
            # It would be that of a base class, which is for programmers.
            schema.pop("description", None)
        fields, needed = serializer.fields, schema.pop("required", [])
        if direction == "response":
            hidden = getattr(serializer, "for_staff", ())
            needed = [k for k in needed if k not in hidden and fields[k].help_text != GIVEN_ONCE]
        elif self.method == "PATCH" and "edition" in fields:
            needed = ["edition"]
        return schema | ({"required": needed} if needed else {})

    def get_operation(self, *arguments: Any, **options: Any) -> Any:
        operation = super().get_operation(*arguments, **options)
        for status, words in _REFUSALS.items() if operation else ():
            described = {"description": words, "content": _ERRORS}
            if operation and not operation["responses"].get(status, {}).get("description"):
                operation["responses"][status] = described
        return operation


class Generator(SchemaGenerator):
    """Anyone may ask for the document, and it takes a second to make."""

    def get_schema(self, *_: Any, **__: Any) -> Any:
        return _document()


@cache
def _document() -> Any:
    return SchemaGenerator().get_schema(request=None, public=True)  # type: ignore[no-untyped-call]
