"""For load balancers and monitors. They need no token, and tell only what is up."""

from django.contrib.auth.decorators import login_not_required
from django.core.cache import caches
from django.db import Error
from django.http import HttpRequest, JsonResponse

from analysis.version import VERSION
from walls import operations

_SECONDS_KEPT = 1


@login_not_required
def health(request: HttpRequest) -> JsonResponse:
    """200 while work can be accepted. Work waits safely for a worker or a broker that is down."""
    try:
        workers = operations.queues_served()
    except Error:
        return JsonResponse({"status": "database unavailable"}, status=503)
    return JsonResponse({"status": "ok", "version": VERSION, "workers": workers})


@login_not_required
def readiness(request: HttpRequest) -> JsonResponse:
    """200 only if work would be done too. Kept briefly, so that a stranger cannot add load."""
    parts = caches["memory"].get_or_set("readiness", operations.readiness, _SECONDS_KEPT) or {}
    status, code = ("ready", 200) if all(parts.values()) else ("not ready", 503)
    return JsonResponse({"status": status, **parts}, status=code)
