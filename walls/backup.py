"""The whole installation as one ZIP file, which restores into either kind of database.

`backup.json` names the migration that the rows fit. Each table is a file of JSON lines, and each
stored file is under `files/`. A later release steps back to that migration, loads the rows, and
migrates them as it would any database.
"""

import hashlib
import json
import shutil
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import IO, Any

from django.core.exceptions import SuspiciousFileOperation
from django.core.files import File
from django.core.files.storage import default_storage
from django.core.management.color import no_style
from django.db import DataError, IntegrityError, connection, models, transaction
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from analysis.version import VERSION
from walls import database, storage
from walls.editing import RefusedError

FORMAT = 1
_KIND, _INDEX = "backcheck backup", "backup.json"
# Rows at a time. A run's can have a megabyte.
_BATCH = 50
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, LookupError, TypeError, ValueError),
    *(NotImplementedError, IntegrityError, DataError, SuspiciousFileOperation),
)
Table = type[models.Model]


@dataclass
class Contents:
    rows: dict[str, int] = field(default_factory=dict)
    files: int = 0
    # The database names these, and the file store does not have them.
    missing: list[str] = field(default_factory=list)


def _tables(loader: MigrationLoader, step: str) -> dict[str, Table]:
    """As they were at that step. Sign-ins and the workers' pulses are not kept."""
    apps = loader.project_state((database.APP, step)).apps
    return {
        table._meta.db_table: table
        for table in apps.get_app_config(database.APP).get_models(include_auto_created=True)
        if table.__name__ != "Worker"
    }


def _columns(table: Table) -> list[str]:
    return [each.attname for each in table._meta.fields]


def write(target: IO[bytes]) -> Contents:
    """While the server runs, and at whichever release the database is."""
    contents, names = Contents(), dict[str, None]()
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
        with database.snapshot():
            database.refuse_if_newer(loader := MigrationLoader(connection))
            steps = [name for app, name in loader.applied_migrations or () if app == database.APP]
            if not steps:
                raise RefusedError("There is no database here to back up.")
            for name, table in _tables(loader, max(steps)).items():
                with archive.open(f"tables/{name}.jsonl", "w", force_zip64=True) as lines:
                    contents.rows[name] = _write_rows(table, lines, names)
        for name in names:
            try:
                file = default_storage.open(name)
            except FileNotFoundError:
                contents.missing.append(name)
                continue
            with file, archive.open(f"files/{name}", "w", force_zip64=True) as copy:
                shutil.copyfileobj(file, copy)
            contents.files += 1
        index = {"kind": _KIND, "format": FORMAT, "written_by": f"Backcheck {VERSION}"}
        index |= {"written_at": timezone.now().isoformat(), "migration": max(steps)}
        archive.writestr(_INDEX, json.dumps(index | vars(contents), indent=1))
    return contents


def _write_rows(table: Table, lines: IO[bytes], file_names: dict[str, None]) -> int:
    files = [each.attname for each in table._meta.fields if isinstance(each, models.FileField)]
    rest, count = table._base_manager.order_by("pk").values(*_columns(table)), 0
    batch = list(rest[:_BATCH])
    while batch:
        for row in batch:
            lines.write(json.dumps(row, default=lambda moment: moment.isoformat()).encode() + b"\n")
            file_names |= {row[column]: None for column in files if row[column]}
        count += len(batch)
        batch = list(rest.filter(pk__gt=batch[-1][table._meta.pk.attname])[:_BATCH])
    return count


def restore(source: IO[bytes]) -> Contents:
    """Into an empty database, whole or not at all."""
    database.migrate()
    loader = MigrationLoader(connection)
    ((_, latest),) = loader.graph.leaf_nodes(database.APP)
    if any(table._base_manager.exists() for table in _tables(loader, latest).values()):
        raise RefusedError("This database is in use. A backup is restored only into an empty one.")
    try:
        with zipfile.ZipFile(source) as archive:
            index = _index(archive, loader)
            database.migrate(index["migration"])
            with storage.undone_on_failure() as saved, transaction.atomic():
                _load_rows(archive, _tables(loader, index["migration"]), index["rows"])
                _load_files(archive, index["files"], saved)
    except _DAMAGE as error:
        raise RefusedError(f"The file is not a backup, or it is damaged: {error}") from None
    finally:
        database.migrate()
    return Contents(index["rows"], index["files"], index["missing"])


def _index(archive: zipfile.ZipFile, loader: MigrationLoader) -> dict[str, Any]:
    if _INDEX not in archive.namelist():
        raise ValueError(f"it holds no {_INDEX}")
    index: dict[str, Any] = json.loads(archive.read(_INDEX))
    if index["format"] != FORMAT or (database.APP, index["migration"]) not in loader.graph.nodes:
        raise RefusedError(
            f"The backup is of a later release, {index['written_by']}. Install that."
        )
    return index


def _load_rows(archive: zipfile.ZipFile, tables: dict[str, Table], counts: dict[str, int]) -> None:
    for name, table in tables.items():
        with archive.open(f"tables/{name}.jsonl") as lines:
            records: Iterator[Any] = (table(**json.loads(line)) for line in lines)
            while batch := list(islice(records, _BATCH)):
                table._base_manager.bulk_create(batch)
        if table._base_manager.count() != counts[name]:
            raise ValueError(f"{name} should have {counts[name]} rows")
    connection.check_constraints()
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), list(tables.values())):
            cursor.execute(statement)


def _load_files(archive: zipfile.ZipFile, count: int, saved: list[str]) -> None:
    parts = [each for each in archive.infolist() if each.filename.startswith("files/")]
    if len(parts) != count:
        raise ValueError(f"it should hold {count} files")
    for part in parts:
        name = part.filename.removeprefix("files/")
        with archive.open(part) as content:
            if not default_storage.exists(name):
                saved.append(default_storage.save(name, File(content)))
                continue
            # The database may be all that was lost.
            with default_storage.open(name) as present:
                if _digest(present) != _digest(content):
                    raise RefusedError(f"The file store holds another {name}. Use an empty store.")


def _digest(file: Any) -> bytes:
    return hashlib.file_digest(file, "sha256").digest()
