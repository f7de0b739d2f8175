from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin

from analysis.errors import InvalidInputError
from frontend.pages.errors import notice
from walls.editing import RefusedError


class Refusals(MiddlewareMixin):
    """For a button with no form of its own in which to say why it did nothing."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, InvalidInputError):
            return notice(
                request, 400, "Nothing was changed", " ".join(p.message for p in error.problems)
            )
        if isinstance(error, RefusedError):
            return notice(request, 409, "Nothing was changed", str(error))
        return None


class SignInRequired(LoginRequiredMiddleware):
    def handle_no_permission(self, request: HttpRequest, view_func: Any) -> Any:
        # Leaving the page would lose what was typed, so the page shows a notice instead.
        if "HX-Request" in request.headers:
            return HttpResponse(status=401)
        return super().handle_no_permission(request, view_func)
