"""Error pages, and their equals for the API."""

import sys

from django.db import DataError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.http import url_has_allowed_host_and_scheme

from config import logs
from frontend.api.protocol import error_body
from frontend.guards.throttles import try_again
from walls.outages import FullDiskError, outage_behind

_GO_BACK = "Go back to return to what you typed."


def notice(request: HttpRequest, status: int, title: str, message: str = "") -> HttpResponse:
    if request.path.startswith("/api/"):
        words = f"{title}. {message.replace(_GO_BACK, '')}".strip()
        kind = "invalid" if status in (400, 411, 413) else "error"
        return JsonResponse(
            error_body(kind, "Not found." if status == 404 else words), status=status
        )
    back = request.headers.get("Referer", "")
    is_ours = url_has_allowed_host_and_scheme(back, {request.headers.get("Host", "")})
    context = {"title": title, "message": message, "back": back if is_ours else ""}
    # With no request, the page needs no database.
    page = render_to_string("notice.html", context, request if status < 500 else None)
    return HttpResponse(page, status=status)


def too_often(request: HttpRequest, seconds: int) -> HttpResponse:
    response = notice(request, 429, "Too many tries", try_again(seconds))
    response["Retry-After"] = seconds
    return response


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    message = f"It is too large or malformed, or names another host. {_GO_BACK}"
    return notice(request, 400, "The request cannot be used", message)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return notice(request, 403, "Not allowed", str(exception) or "Your role does not allow this.")


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return notice(request, 404, "Not found", "Nothing is here, or it is not yours to see.")


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    message = "Go back to return to what you typed, and send it again. Cookies must be allowed."
    return notice(request, 403, "The form has expired", message)


def server_error(request: HttpRequest) -> HttpResponse:
    """Here, and not in a middleware, so that it meets what any middleware raises too."""
    error = sys.exception()
    if isinstance(error, DataError):
        return notice(request, 400, "It holds a value that cannot be stored", _GO_BACK)
    if not (outage := outage_behind(error)):
        message = f"The server's log has the details, under {logs.request_id.get()}. {_GO_BACK}"
        return notice(request, 500, "Backcheck met a fault of its own", message)
    title = str(outage).removesuffix(".")
    if isinstance(outage, FullDiskError):
        return notice(request, 507, title, f"Nothing was stored. Tell its operator. {_GO_BACK}")
    response = notice(request, 503, title, f"Try again in a moment. {_GO_BACK}")
    response["Retry-After"] = 5
    return response
