"""The services of docker-compose.yml as processes on loopback, for the tests and the benchmarks.

Their commands and variables are read from that file. Only its hosts and ports are replaced.
"""

import json
import os
import re
import secrets
import subprocess
import sys
from collections.abc import Mapping
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any, Self

import psutil
import psycopg
import requests
import yaml

from scripts.services import HOST, Postgres, Redis, free_port, postgres_folder, wait_for

ROOT = Path(__file__).parent.parent
SERVICES: dict[str, Any] = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
SITE = "walls.example.org"


def plain_environment() -> dict[str, str]:
    """Ours, with nothing that would lead Backcheck to a real installation."""
    kept = {k: v for k, v in os.environ.items() if not k.startswith(("BACKCHECK_", "DJANGO_"))}
    folders = (Path(sys.executable).parent, os.environ["PATH"], postgres_folder())
    return kept | {"PATH": os.pathsep.join(str(each) for each in folders if each)}


class Deployment:
    """Each service has a data folder of its own if `variables` name a bucket."""

    def __init__(
        self, folder: Path, variables: Mapping[str, str] | None = None, *, is_durable: bool = False
    ) -> None:
        self.folder, self.port = folder, free_port()
        self.postgres, self.redis = Postgres(is_durable=is_durable), Redis()
        self.redis.command = SERVICES["redis"]["command"]
        self.processes: dict[str, subprocess.Popen[bytes]] = {}
        self.variables = {
            "BACKCHECK_URL": f"https://{SITE}",
            "BACKCHECK_SECRET_KEY": secrets.token_urlsafe(50),
            "POSTGRES_PASSWORD": "unused",
            **(variables or {}),
        }

    def __enter__(self) -> Self:
        with ExitStack() as stack:
            stack.enter_context(self.postgres).create("backcheck")
            stack.enter_context(self.redis)
            stack.callback(self.kill)
            self.migrated = self.run(*SERVICES["migrate"]["command"])
            self.migrated.check_returncode()
            self._stack = stack.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        self._stack.close()

    def here(self, text: str) -> str:
        text = re.sub(r"\$\{(\w+)[^}]*\}", lambda match: self.variables[match[1]], text)
        text = text.replace("@postgres:", f"@{HOST}:").replace("//redis:", f"//{HOST}:")
        ports = {"5432": self.postgres.port, "6379": self.redis.port, "8000": self.port}
        return re.sub(r"(?<![^:])(5432|6379|8000)(?![^/])", lambda m: str(ports[m[1]]), text)

    def environment(self, name: str = "web") -> dict[str, str]:
        given = {key: self.here(text) for key, text in SERVICES["web"]["environment"].items()}
        data = self.folder / (name if "BACKCHECK_S3_BUCKET" in self.variables else "data")
        image = {"BACKCHECK_DATA": str(data), "BACKCHECK_BIND": f"{HOST}:{self.port}"}
        return plain_environment() | image | self.variables | given

    def run(self, *command: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run(
            [self.here(each) for each in command],
            env=self.environment(),
            cwd=self.folder,
            capture_output=True,
            text=True,
        )

    def start(self, name: str, *command: str) -> None:
        """By default, the command of the service of that name."""
        with (self.folder / f"{name}.log").open("ab") as log:
            self.processes[name] = subprocess.Popen(
                command or SERVICES[name]["command"],
                env=self.environment(name),
                cwd=self.folder,
                stdin=subprocess.PIPE,
                stdout=log,
                stderr=log,
            )

    def kill(self, *names: str) -> None:
        """With SIGKILL, children and all. With no name, every service of ours."""
        for name in names or [*self.processes]:
            if (process := self.processes.pop(name)).poll() is None:
                parent = psutil.Process(process.pid)
                for each in [parent, *parent.children(recursive=True)]:
                    with suppress(psutil.NoSuchProcess):
                        each.kill()
            process.communicate()

    def log(self, name: str) -> list[dict[str, Any]]:
        lines = (self.folder / f"{name}.log").read_text().splitlines()
        return [json.loads(line) for line in lines if line.startswith("{") and line.endswith("}")]

    def rows(self, query: str) -> list[tuple[Any, ...]]:
        with psycopg.connect(self.postgres.url("backcheck")) as connection:
            return connection.execute(query).fetchall()

    def token(self, name: str) -> str:
        return self.run("backcheck", "user", "add", name).stdout.split()[-1]

    def client(self, token: str = "") -> "Client":
        return Client(self.port, token)


class Client(requests.Session):
    """Sends what a proxy that ends HTTPS would. A path with no leading slash is the API's."""

    def __init__(self, port: int, token: str = "", site: str = SITE) -> None:
        super().__init__()
        self.trust_env, self._address = False, f"http://{HOST}:{port}"
        self.headers.update({"Host": site, "X-Forwarded-Proto": "https"})
        self.headers.update({"Authorization": f"Token {token}"} if token else {})

    def request(self, method: Any, url: Any, *given: Any, **options: Any) -> requests.Response:
        path = url if url.startswith("/") else f"/api/v1/{url}"
        # A redirect would lead to the site's name, which is not on loopback.
        options |= {"timeout": 60, "allow_redirects": False}
        return super().request(method, self._address + path, *given, **options)

    def wait_until(self, probe: str) -> None:
        def answers() -> bool:
            with suppress(requests.ConnectionError):
                return self.get(probe).ok
            return False

        wait_for(answers)
