"""Private PostgreSQL and Redis servers on loopback, for the tests and the benchmarks.

`python -m scripts.services COMMAND…` runs a command with their addresses in its environment.
"""

import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Self, TypeVar

T = TypeVar("T")
HOST = "127.0.0.1"


def wait_for(find: Callable[[], T | None], seconds: float = 90) -> T:
    """The first true value of `find`."""
    deadline = time.monotonic() + seconds
    while not (found := find()):
        if time.monotonic() > deadline:
            raise TimeoutError("Gave up waiting")
        time.sleep(0.1)
    return found


def free_port() -> int:
    with socket.create_server((HOST, 0)) as listener:
        return int(listener.getsockname()[1])


def postgres_folder() -> Path | None:
    """Debian keeps the server's programs off the path."""
    found = [*sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb")), shutil.which("initdb")]
    return next((Path(each).parent for each in found if each), None)


def are_installed() -> bool:
    return bool(postgres_folder() and shutil.which("redis-server"))


class Service:
    """Stopped and started again, it has the same port and the same data."""

    # PostgreSQL refuses to run as root.
    user = "nobody" if hasattr(os, "geteuid") and os.geteuid() == 0 else None
    _abort = signal.SIGKILL
    _process: subprocess.Popen[bytes] | None = None

    def __init__(self) -> None:
        self.port, self.folder = free_port(), Path(tempfile.mkdtemp(prefix="backcheck-service-"))
        if self.user:
            shutil.chown(self.folder, self.user)

    def __enter__(self) -> Self:
        self.start()
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()
        shutil.rmtree(self.folder, ignore_errors=True)

    def start(self) -> None:
        raise NotImplementedError

    def _launch(self, command: Sequence[object], probe: Sequence[object]) -> None:
        with (self.folder / "log").open("ab") as log:
            self._process = subprocess.Popen(
                [*map(str, command)], cwd=self.folder, user=self.user, stdout=log, stderr=log
            )
        wait_for(lambda: not subprocess.run([*map(str, probe)], capture_output=True).returncode, 30)

    def stop(self) -> None:
        """At once, with no time to tidy up."""
        if self._process:
            self._process.send_signal(self._abort)
            self._process.wait(30)


class Postgres(Service):
    # With this one, its children end too.
    _abort = signal.SIGQUIT

    def __init__(self, *, is_durable: bool = False) -> None:
        super().__init__()
        self._programs, self._is_durable = postgres_folder() or Path(), is_durable
        options = ["--username=backcheck", "--auth=trust", "--encoding=UTF8", "--no-locale"]
        command = [str(self._programs / "initdb"), *options, "--no-sync", "data"]
        subprocess.run(command, cwd=self.folder, user=self.user, capture_output=True, check=True)

    def start(self) -> None:
        options = [
            "-D",
            "data",
            "-h",
            HOST,
            "-p",
            self.port,
            "-k",
            "",
            *["-F"] * (not self._is_durable),
        ]
        probe = [self._programs / "pg_isready", "-h", HOST, "-p", self.port]
        self._launch([self._programs / "postgres", *options], probe)

    def url(self, database: str = "postgres") -> str:
        return f"postgres://backcheck@{HOST}:{self.port}/{database}"

    def create(self, database: str) -> str:
        place = ["-h", HOST, "-p", str(self.port), "-U", "backcheck"]
        subprocess.run([str(self._programs / "createdb"), *place, database], check=True)
        return self.url(database)


class Redis(Service):
    command: Sequence[str] = ("redis-server", "--save", "")

    def start(self) -> None:
        probe = ["redis-cli", "-p", self.port, "ping"]
        self._launch([*self.command, "--bind", HOST, "--port", self.port], probe)

    def url(self) -> str:
        return f"redis://{HOST}:{self.port}/0"


if __name__ == "__main__":
    with Postgres() as postgres, Redis() as redis:
        addresses = {"TEST_DATABASE_URL": postgres.url(), "TEST_REDIS_URL": redis.url()}
        sys.exit(subprocess.run(sys.argv[1:], env=os.environ | addresses).returncode)
