"""The admins' page: queues, workers and failed jobs."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from frontend.shared import user_of
from walls import operations
from walls.models import Run


def operations_page(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    if request.method == "POST":
        return _retry(request)
    failures, count = operations.failures(user)
    runs = Run.visible_to(user).filter(pk__in=[each.id for each in failures if each.kind is Run])
    named = runs.values_list("pk", "version__section__wall", "version__name")
    context = {
        "parts": operations.readiness(),
        "queues": operations.queues(user),
        "failures": failures,
        "count": count,
        "runs": {(Run, pk): ", ".join(filter(None, names)) for pk, *names in named},
    }
    return render(request, "operations.html", context)


def _retry(request: HttpRequest) -> HttpResponse:
    user, (name, _, number) = user_of(request), request.POST.get("job", "").partition(" ")
    if name == "all":
        count = sum(operations.retry(user, kind) for kind in operations.KINDS.values())
    elif name in operations.KINDS and number.isdecimal() and len(number) < 18:
        count = operations.retry(user, operations.KINDS[name], int(number))
    else:
        raise Http404
    messages.success(request, f"{count} queued again." if count else "It had been queued already.")
    return redirect("operations")
