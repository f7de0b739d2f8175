"""What a browser may do with an answer."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse

Respond = Callable[[HttpRequest], HttpResponse]

_PAGES = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
    "connect-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)
# Should a browser ever show an upload, nothing in it runs or has our cookies.
UPLOADS = "default-src 'none'; sandbox; frame-ancestors 'none'"


def content_security_policy(get_response: Respond) -> Respond:
    """Pages use only our own script and style files, and no shared cache keeps them."""

    def respond(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", _PAGES)
        response.headers.setdefault("Cache-Control", "private, no-cache")
        return response

    return respond
