"""Telling a service that is down, or a disk that is full, from a fault of our own."""

import errno

from django.db import InterfaceError, OperationalError

_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


class OutageError(Exception):
    """Something that may well work later. Its message is fit to show."""


class FullDiskError(OutageError):
    pass


def outage_behind(error: BaseException | None) -> OutageError | None:
    if isinstance(error, OutageError):
        return error
    cause = error and error.__cause__
    if (
        getattr(error, "errno", None) in _NO_ROOM
        or getattr(cause, "sqlite_errorname", "") == "SQLITE_FULL"
        or getattr(cause, "sqlstate", "") == "53100"
    ):
        return FullDiskError("The server's disk is full.")
    if isinstance(error, OperationalError | InterfaceError):
        return OutageError("The database is unavailable.")
    # By name, because loading those libraries is slow.
    if type(error).__module__.startswith(("boto", "s3transfer")):
        return OutageError("The file store is unavailable.")
    return None
