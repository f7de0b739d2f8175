"""Logs go to standard error: as plain text, or as one JSON object to a line."""

import logging
import re
from contextvars import ContextVar
from typing import Any

request_id: ContextVar[str] = ContextVar("request_id", default="")
# Whoever holds one of these addresses can use it.
_SECRET_PATH = re.compile(r"(/(?:set-up|join|set-password)/)[^\s/]\S*")


def without_secrets(text: str) -> str:
    return _SECRET_PATH.sub(r"\1…", text)


class Context(logging.Filter):
    def filter(self, record: logging.LogRecord) -> bool:
        if record.name == "django.request" and not record.exc_info:
            # With no traceback, it says no more than our own line for the request.
            return False
        record.msg, record.args = without_secrets(record.getMessage()), None
        # Django adds the request itself, which prints with its query.
        vars(record).pop("request", None)
        if identity := request_id.get():
            record.request_id = identity
        return True


def configuration(form: str, level: str) -> dict[str, Any]:
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "filters": {"context": {"()": Context}},
        "formatters": {
            "text": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"},
            "json": {
                "()": "pythonjsonlogger.json.JsonFormatter",
                "format": "%(levelname)s %(name)s %(process)d %(message)s",
                "rename_fields": {"levelname": "level", "name": "logger"},
                "timestamp": "time",
            },
        },
        "handlers": {
            "console": {"class": "logging.StreamHandler", "formatter": form, "filters": ["context"]}
        },
        "root": {"handlers": ["console"], "level": "WARNING"},
        "loggers": {
            "frontend": {"level": level.upper()},
            "walls": {"level": level.upper()},
            "django": {"handlers": [], "level": "ERROR"},
            "waitress.queue": {"level": "ERROR"},
        },
    }
