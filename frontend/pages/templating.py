from datetime import datetime
from typing import Any
from urllib.parse import urlencode

from django.conf import settings
from django.contrib.messages import get_messages
from django.http import HttpRequest
from django.template.defaultfilters import filesizeformat
from django.templatetags.static import static
from django.urls import reverse
from django.utils import timezone
from jinja2 import Environment

from analysis.registry import wall_titles
from reports.templating import make_environment
from walls import operations


def _url(name: str, *arguments: object) -> str:
    return reverse(name, args=arguments)


def _moment(value: datetime) -> str:
    return timezone.localtime(value).strftime("%Y-%m-%d %H:%M")


def _with_query(request: HttpRequest, **changes: object) -> str:
    """This page's address with some of its query changed."""
    query = {key: text for key, text in request.GET.items() if key != "page"}
    return "?" + urlencode(query | changes)


def environment(**options: Any) -> Environment:
    made = make_environment(**options)
    made.globals |= {"url": _url, "static": static, "get_messages": get_messages}
    made.globals |= {"with_query": _with_query, "may_watch": operations.may_watch}
    made.globals |= {"offers_single_sign_on": lambda: bool(settings.OIDC_ISSUER)}
    made.globals |= {"wall_titles": wall_titles}
    made.filters |= {"moment": _moment, "size": filesizeformat}
    return made
