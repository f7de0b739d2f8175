"""Refusing a request by its stated size, before any of it is read."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin

from analysis.formats import files
from frontend.pages.errors import notice
from walls import archive, attachments

V = TypeVar("V", bound=Callable[..., Any])

USUAL = 3_000_000
# A little is added for the form that a file comes in.
SPREADSHEET = files.MOST_BYTES + 1_000_000
ATTACHMENTS = attachments.MOST_BYTES + 1_000_000
PROJECT = archive.MOST_PACKED_BYTES + 1_000_000


def accepts(most_bytes: int) -> Callable[[V], V]:
    """For a page that takes uploads. A REST route sets `most_bytes` itself."""

    def marked(view: V) -> V:
        vars(view)["most_bytes"] = most_bytes
        return view

    return marked


class SizeLimits(MiddlewareMixin):
    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        # A proxy that is still sending a body would show its own error in place of our refusal.
        with suppress(OSError):
            while settings.PROXIES and response.status_code >= 300 and request.read(1 << 20):
                pass
        return response

    def process_view(self, request: HttpRequest, view: Any, *_: Any) -> HttpResponse | None:
        stated = request.META.get("CONTENT_LENGTH") or "0"
        if "Transfer-Encoding" in request.headers and stated == "0":
            # Django would take the body for an empty one.
            return notice(request, 411, "The request has no length", "Send a Content-Length.")
        if "\0" in request.path or any("\0" in "".join(each) for _, each in request.GET.lists()):
            return notice(request, 400, "The address cannot be used", "It holds a null character.")
        size = int(str(stated)[:20]) if str(stated).isdecimal() else 0
        route = getattr(view, "cls", None)
        # A REST route that takes JSON reads no more than a section file's limit, and says so.
        if size <= USUAL or (route and getattr(route, "most_bytes", USUAL) == USUAL):
            return None
        # A REST route asks for its token before it reads. A page reads first, to check for CSRF.
        is_trusted = route or request.user.is_authenticated
        most = getattr(route or view, "most_bytes", USUAL) if is_trusted else USUAL
        if size <= most:
            return None
        shown = most if most == USUAL else most - 1_000_000
        advice = "" if is_trusted else " Sign in to send more."
        message = f"It has {size:,} bytes, and the limit here is {shown // 10**6:,} MB.{advice}"
        return notice(request, 413, "The request is too large", message)
