"""For load balancers and monitors. They need no token, and tell only what is up."""

from django.db import Error
from django.http import HttpRequest, HttpResponse, JsonResponse

from analysis.version import VERSION
from frontend.guards.policy import Respond
from walls import operations


def health() -> JsonResponse:
    """200 while work can be accepted. Work waits safely for a worker or a broker that is down."""
    try:
        workers = operations.queues_served()
    except Error:
        return JsonResponse({"status": "database unavailable"}, status=503)
    return JsonResponse({"status": "ok", "version": VERSION, "workers": workers})


def readiness() -> JsonResponse:
    """200 only if work would be done too."""
    parts = operations.readiness()
    status, code = ("ready", 200) if all(parts.values()) else ("not ready", 503)
    return JsonResponse({"status": status, **parts}, status=code)


PROBES = {"/healthz": health, "/readyz": readiness}


def probes(get_response: Respond) -> Respond:
    """Before the checks of host and HTTPS, since a load balancer asks by address and in plain."""

    def respond(request: HttpRequest) -> HttpResponse:
        probe = PROBES.get(request.path)
        return probe() if probe else get_response(request)

    return respond
