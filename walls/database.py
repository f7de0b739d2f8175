"""The database as a whole: which release it is at, bringing it up to this one, and snapshots."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.core.management import call_command
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from filelock import FileLock

from walls.editing import RefusedError

APP = "walls"
# Any number that no other program on the database locks.
_MIGRATION_LOCK = 0x6261636B


def refuse_if_newer(loader: MigrationLoader) -> None:
    unknown = [key for key in loader.applied_migrations or () if key not in loader.graph.nodes]
    if any(app == APP for app, _ in unknown):
        raise RefusedError("The database is of a later release of Backcheck. Install that one.")


def is_current() -> bool:
    loader = MigrationLoader(connection)
    refuse_if_newer(loader)
    return all(leaf in (loader.applied_migrations or ()) for leaf in loader.graph.leaf_nodes())


def require_current() -> None:
    if not is_current():
        raise RefusedError("The database is not ready for this release. Run `backcheck migrate`.")


def migrate(step: str = "") -> None:
    """To this release, or else to a named step. Several processes may try at once."""
    with _alone():
        if not is_current():
            call_command("migrate", verbosity=0, skip_checks=True)
        if step:
            call_command("migrate", APP, step, verbosity=0, skip_checks=True)


@contextmanager
def _alone() -> Iterator[None]:
    if connection.vendor == "sqlite":
        with FileLock(settings.DATA_FOLDER / "migrate.lock"):
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [_MIGRATION_LOCK])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [_MIGRATION_LOCK])


@contextmanager
def snapshot() -> Iterator[None]:
    """All that is read inside is of one moment, and no writer is held up."""
    if connection.in_atomic_block:
        yield
        return
    is_sqlite = connection.vendor == "sqlite"
    with connection.cursor() as cursor:
        cursor.execute("BEGIN" if is_sqlite else "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")
