"""Races the Python package against five peers, each on its own job, and prints two tables.

Needs Linux, `benches/setup`, and `pip install . -r benches/python/requirements.txt`.
"""

import argparse
import re
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import ExitStack
from importlib.metadata import version
from pathlib import Path

from contestants import FOLDER, PAIRS, Way
from data import PREPARE

ROUNDS = 7
WORKERS = 4


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def calls(way: Way, queries: list[str]) -> list[Callable[[], object]]:
    """Single calls drop each answer, and a batch keeps them all."""

    def singly() -> None:
        single = way.single
        for query in queries:
            single(query)

    def at_once() -> object:
        return way.batch(queries) if way.batch else list(map(way.single, queries))

    return [singly, at_once]


def race(ours: Way, theirs: Way, queries: list[str]) -> list[str]:
    """The comparison comes first, and so warms both up, with any cache that they have."""
    alike = sum(
        ours.comparable(ours.single(it)) == theirs.comparable(theirs.single(it))
        for it in queries
    )
    cells = []
    for works in zip(calls(ours, queries), calls(theirs, queries), strict=True):
        rounds = [[seconds(work) for work in works] for _ in range(ROUNDS)]
        for times in zip(*rounds, strict=True):
            micros = statistics.median(times) / len(queries) * 1e6
            cells.append(f"{micros:.3g}" if micros < 100 else f"{micros:.0f}")
        ratio = statistics.median(we / peer for we, peer in rounds)
        cells.append(f"**{ratio:.2f}**" if ratio > 1 else f"{ratio:.2f}")
    return [*cells, f"{alike / len(queries):.1%}"]


def workers(peer: str, side: str) -> tuple[float, float]:
    """The median milliseconds to a first answer, and the MiB that all the workers take together."""
    command = [sys.executable, str(Path(__file__).with_name("worker.py")), peer, side]
    with ExitStack() as stack:
        processes = [
            stack.enter_context(
                subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
            )
            for _ in range(WORKERS)
        ]
        starts = [float(it.stdout.readline()) for it in processes if it.stdout]
        # The proportional set size counts a page that they share once.
        maps = "".join(
            Path(f"/proc/{it.pid}/smaps_rollup").read_text() for it in processes
        )
    kib = sum(map(int, re.findall(r"^Pss: +(\d+)", maps, re.MULTILINE)))
    return statistics.median(starts) * 1000, kib / 1024


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    print("|---" * len(cells) + "|")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--peer", action="append", choices=PAIRS, help="race only this one"
    )
    peers = parser.parse_args().peer or list(PAIRS)
    FOLDER.mkdir(parents=True, exist_ok=True)
    samples = {peer: PREPARE[peer]() for peer in peers}

    # Before this process opens anything, since it would then have a share of the mapped pages.
    heading("Peer", "ms to start", "The peer's", "MiB of four", "The peer's")
    for peer in peers:
        (FOLDER / "queries.txt").write_text(
            "\n".join(next(iter(samples[peer].values()))), "utf-8"
        )
        (_, idle), ours, theirs = (workers(peer, side) for side in ["", "0", "1"])
        figures = [ours[0], theirs[0], ours[1] - idle, theirs[1] - idle]
        row(f"{peer} {version(peer)}", *(f"{figure:,.1f}" for figure in figures))

    heading(
        "Peer",
        "Job",
        "µs a call",
        "The peer's",
        "Ratio",
        "µs in a batch",
        "The peer's",
        "Ratio",
        "Same answers",
    )
    for peer in peers:
        our_jobs, their_jobs = (load() for load in PAIRS[peer])
        for job in our_jobs:
            for name, queries in samples[peer].items():
                title = f"{job}, {name}" if len(samples[peer]) > 1 else job
                row(peer, title, *race(our_jobs[job], their_jobs[job], queries))


if __name__ == "__main__":
    main()
