"""Runs Schemathesis against the Compose deployment on loopback, which holds a stored release.

It needs `pip install schemathesis`. Arguments go to `schemathesis run`.
"""

import gzip
import json
import subprocess
import sys
import tempfile
from pathlib import Path

from analysis.version import VERSION
from scripts.deployment import ROOT, Deployment
from scripts.services import HOST

_CHECKS = "not_a_server_error,status_code_conformance,response_schema_conformance,ignored_auth"
# Random ids would nearly all be 404. These are the records that exist.
_SETTINGS = """
[dictionaries.ids]
values = [1, 2]
[parameters]
"path.id" = { dictionary = "ids", probability = 0.9 }
"""
# With these it would take away its own access.
_LEFT_OUT = ("tokens_destroy", "members_destroy", "members_partial_update")


def main(arguments: list[str]) -> int:
    release = ROOT / "tests" / "releases" / VERSION
    token = json.loads(gzip.decompress((release / "answers.json.gz").read_bytes()))["token"]
    variables = {"BACKCHECK_URL": f"http://{HOST}", "BACKCHECK_API_RATE": "1000000"}
    with tempfile.TemporaryDirectory() as folder, Deployment(Path(folder), variables) as site:
        site.run("backcheck", "restore", str(release / "backup.zip")).check_returncode()
        site.start("web")
        site.start("worker", "backcheck", "worker", "--checks=1")
        (site.folder / "schemathesis.toml").write_text(_SETTINGS)
        command = ["schemathesis", "run", f"http://{HOST}:{site.port}/api/v1/schema/"]
        command += ["--wait-for-schema=60", f"--header=Authorization: Token {token}"]
        command += [f"--checks={_CHECKS}", "--suppress-health-check=all", "--continue-on-failure"]
        command += [f"--exclude-operation-id={each}" for each in _LEFT_OUT]
        status = subprocess.run([*command, *arguments], cwd=folder).returncode
        lines = [*site.log("web"), *site.log("worker")]
    faults = {line["exc_info"][-700:] for line in lines if "exc_info" in line}
    answers = sum("method" in line for line in lines)
    print(*faults, f"{answers:,} requests, {len(faults)} kinds of fault in the logs", sep="\n\n")
    return status or len(faults)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
