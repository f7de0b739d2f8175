"""The Compose deployment on loopback, under load. Prints Markdown tables.

python -m benchmarks.agency [killing] [scaling] [pages]
"""

import json
import random
import statistics
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import product
from pathlib import Path

import psutil

from benchmarks.timing import print_machine
from benchmarks.whole_wall import hump
from scripts.deployment import ROOT, Client, Deployment
from scripts.services import wait_for

CLIENTS, SECTIONS, SECONDS_BETWEEN_KILLS = 20, 1000, 15
WALLS = hump()["sections"]


@contextmanager
def deployment() -> Iterator[Deployment]:
    with (
        tempfile.TemporaryDirectory() as folder,
        Deployment(Path(folder), {"PYTHONPATH": str(ROOT)}, is_durable=True) as site,
    ):
        site.start("web")
        site.client().wait_until("/healthz")
        yield site


def sections_of(client: Client) -> str:
    return f"projects/{client.post('projects/', json={'name': 'Load'}).json()['id']}/sections/"


def pending(site: Deployment) -> int:
    return int(site.rows("SELECT count(*) FROM walls_run WHERE finished_at IS NULL")[0][0])


def start_workers(site: Deployment, count: int) -> psutil.Process:
    site.start("worker", "backcheck", "worker", "--checks", str(count))
    supervisor = psutil.Process(site.processes["worker"].pid)
    wait_for(lambda: len(supervisor.children()) == count)
    return supervisor


def killing() -> None:
    """One of three workers is spared, and its memory is watched."""
    with deployment() as site, ThreadPoolExecutor(CLIENTS) as pool:
        tokens, asker = [site.token(f"team{n}") for n in range(4)], site.client(site.token("asker"))
        supervisor, chance = start_workers(site, 3), random.Random(1)
        spared, asked = supervisor.children()[0], sections_of(asker)

        def submit(number: int) -> list[int]:
            """Every tenth is sent twice, as by a client that missed the answer."""
            path, ids = sections_of(client := site.client(tokens[number % 4])), []
            for n in range(number, SECTIONS, CLIENTS):
                for _ in range(1 + (n // CLIENTS % 10 == 0)):
                    key = {"Idempotency-Key": str(n)}
                    response = client.post(path, json=WALLS[n % len(WALLS)], headers=key)
                    response.raise_for_status()
                    ids.append(response.json()["run"]["id"])
            return ids

        started, kills, memory, singles = time.monotonic(), 0, {}, []
        sent = [pool.submit(submit, number) for number in range(CLIENTS)]
        while not all(each.done() for each in sent) or pending(site):
            time.sleep(chance.uniform(0.5, 1.5) * SECONDS_BETWEEN_KILLS)
            if pending(site) > 50:
                singles.append(asker.post(asked, json=WALLS[50]).json()["run"]["id"])
            done = [line for line in site.log("worker") if line.get("status") == "done"]
            memory[sum(line["process"] == spared.pid for line in done)] = spared.memory_info().rss
            if pending(site):
                chance.choice([each for each in supervisor.children() if each != spared]).kill()
                kills += 1
        seconds = time.monotonic() - started
        accepted = {each for future in sent for each in future.result()}
        failed = site.rows("SELECT id, error FROM walls_run WHERE status = 'failed'")
        for (run, _), token in product(failed, tokens):
            site.client(token).post(f"runs/{run}/retry/")
        wait_for(lambda: not pending(site))
        query = (
            "SELECT id, claims, result IS NOT NULL, extract(epoch FROM finished_at - created_at)"
        )
        rows = {row[0]: row[1:] for row in site.rows(f"{query} FROM walls_run")}
        stored = Counter(
            line["job_id"] for line in site.log("worker") if line.get("status") == "done"
        )
    waits = [rows[each][2] for each in singles if rows[each][0] == 1]
    settled = {jobs: size / 1e6 for jobs, size in memory.items() if jobs >= 50}
    print(f"| {CLIENTS} clients, {SECTIONS:,} sections | Measured |\n|---|---|")
    print(f"| Workers killed, in {seconds:.0f} s | {kills} |")
    print(f"| Runs begun again | {sum(rows[each][0] > 1 for each in accepted)} |")
    print(
        f"| Shown as failed, and retried | {len(failed)} {' '.join({why for _, why in failed})} |"
    )
    print(
        f"| Accepted, with a result | {len(accepted)}, {sum(rows[each][1] for each in accepted)} |"
    )
    print(f"| Runs that nobody was told of | {len(rows.keys() - accepted - {*singles})} |")
    print(f"| Results stored twice | {sum(count > 1 for count in stored.values())} |")
    usual, longest = statistics.median(waits), max(waits)
    print(f"| A fifth team's check: median, longest | {usual:.1f} s, {longest:.1f} s |")
    for jobs in (min(settled), statistics.median_low(settled), max(settled)):
        print(f"| The spared worker after {jobs} checks | {settled[jobs]:.0f} MB |")


def scaling() -> None:
    """One and two take turns, because the machine's own speed drifts."""
    rates: dict[int, list[float]] = {1: [], 2: []}
    with deployment() as site:
        path = sections_of(client := site.client(site.token("ana")))
        for count in (1, 2) * 3:
            start_workers(site, count)
            for walls in (WALLS[:6], WALLS[::2]):
                started = time.monotonic()
                for wall in walls:
                    client.post(path, json=wall).raise_for_status()
                while pending(site):
                    time.sleep(0.3)
            rates[count].append(60 * len(walls) / (time.monotonic() - started))
            site.kill("worker")
    one, two = map(statistics.median, rates.values())
    print("| Workers | Sections a minute |\n|---|---|")
    print(f"| 1 | {one:.0f} |\n| 2 | {two:.0f}, which is {two / one:.2f} times as many |")


def pages() -> None:
    with deployment() as site:
        filled = site.run("python", "-m", "benchmarks.stored_sections")
        if filled.returncode:
            sys.exit(filled.stderr)
        given = json.loads(filled.stdout)
        (client := site.client(given["token"])).headers["Cookie"] = given["cookie"]
        size = site.rows("SELECT pg_database_size('backcheck')")[0][0]
        count = site.rows("SELECT count(*) FROM walls_section")[0][0]
        print(f"| {count:,} sections, {size / 1e6:.0f} MB | Median | 95th percentile | Queries |")
        print("|---|---|---|---|")
        for path, queries in given["queries"].items():
            times = [1000 * _seconds(client, path) for _ in range(50)][10:]
            slow = statistics.quantiles(times, n=20)[-1]
            print(f"| `{path}` | {statistics.median(times):.0f} ms | {slow:.0f} ms | {queries} |")


def _seconds(client: Client, path: str) -> float:
    started = time.perf_counter()
    if (status := client.get(path).status_code) != 200:
        sys.exit(f"{path} answered {status}")
    return time.perf_counter() - started


PARTS: dict[str, Callable[[], None]] = {"killing": killing, "scaling": scaling, "pages": pages}

if __name__ == "__main__":
    print_machine()
    for name in sys.argv[1:] or PARTS:
        PARTS[name]()
        print(flush=True)
