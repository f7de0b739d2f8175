"""One line in the log for each request, under an id that its answer carries too."""

import logging
import secrets
import time

from django.http import HttpRequest, HttpResponse

from config import logs
from frontend.guards.policy import Respond
from frontend.guards.probes import PROBES
from frontend.guards.throttles import address_of

logger = logging.getLogger(__name__)
_ROUTINE = (*PROBES, "/static/")


def request_log(get_response: Respond) -> Respond:
    def respond(request: HttpRequest) -> HttpResponse:
        started, mark = time.monotonic(), logs.request_id.set(secrets.token_hex(8))
        try:
            response = get_response(request)
            response["X-Request-ID"] = logs.request_id.get()
            if response.status_code >= 400 or not request.path.startswith(_ROUTINE):
                _log(request, response.status_code, time.monotonic() - started)
            return response
        finally:
            logs.request_id.reset(mark)

    return respond


def _log(request: HttpRequest, status: int, seconds: float) -> None:
    # Only if it is known already: the log must not need the database.
    user = vars(request).get("api_user") or vars(request).get("_cached_user")
    facts = {
        "method": request.method,
        "path": logs.without_secrets(request.path[:300]),
        "status": status,
        "milliseconds": round(1000 * seconds),
        "user": user.username if user else "",
        "address": address_of(request),
    }
    logger.info("%s %r %s", request.method, facts["path"], status, extra=facts)
