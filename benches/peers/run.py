#!/usr/bin/env python3
"""Time treelapse beside CompactTree and rapidtrees, and against itself on ten times the input.

Every figure is of a whole process. The table is printed as Markdown.
"""

import argparse
import os
import re
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from workshop import REPOSITORY, Workshop

MILLION = 1_000_000


@dataclass(frozen=True)
class Cost:
    seconds: float
    mebibytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.mebibytes:,.0f} MiB"


Job = Callable[[], Cost]


@dataclass(frozen=True)
class Row:
    """Our job beside a baseline, and the most that ours may cost as a multiple of it."""

    work: str
    ours: Job
    baseline_name: str
    baseline: Job
    most_time: float
    most_memory: float = float("inf")
    most_mebibytes: float = float("inf")

    def goal(self) -> str:
        memory = (
            f", memory {self.most_memory:g}" if self.most_memory < float("inf") else ""
        )
        limit = (
            f", {self.most_mebibytes:,} MiB"
            if self.most_mebibytes < float("inf")
            else ""
        )
        return f"time {self.most_time:g}{memory}{limit}"


def measure(
    command: tuple[str | Path, ...], *, read_output: bool = True
) -> tuple[Cost, str]:
    """Run a command to its end. Unread output goes to a closed pipe."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
    assert process.stdout is not None
    output = process.stdout.read() if read_output else ""
    process.stdout.close()
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        sys.exit(
            f"error: status {process.returncode} from {' '.join(map(str, command))}"
        )
    per_mebibyte = 2**20 if sys.platform == "darwin" else 2**10
    return Cost(seconds, usage.ru_maxrss / per_mebibyte), output


def job(*command: str | Path, read_output: bool = True) -> Job:
    return lambda: measure(command, read_output=read_output)[0]


def rapidtrees_job(program: Path, trees: Path) -> Job:
    """rapidtrees, less the time that it says it took to write its matrix."""

    def run() -> Cost:
        cost, log = measure((program, "--input", trees, "--output", os.devnull))
        writing = re.search(r"Wrote matrix .* in ([0-9.]+)s", log)
        if writing is None:
            sys.exit("error: rapidtrees did not say how long it wrote")
        return Cost(cost.seconds - float(writing[1]), cost.mebibytes)

    return run


def reading_rows(shop: Workshop, treelapse: Path, ncbi: Path) -> Iterator[Row]:
    load = shop.compact_tree()
    releases = sorted((ncbi / "names").glob("*.nwk"))
    if not releases:
        sys.exit(f"error: {ncbi} has no names/*.nwk")
    binary = shop.trees("unrelated", MILLION, 1)
    for what, path in [
        ("the last NCBI release", releases[-1]),
        ("a million leaves", binary),
    ]:
        ours = job(treelapse, "info", path)
        yield Row(f"`info`, {what}", ours, "CompactTree", job(load, path), 0.4, 0.7)
    picture = ["--size", "1920x1080", "-o", str(shop.folder / "picture.png")]
    ours = job(treelapse, "render", *releases, *picture)
    peer = job(load, *releases)
    yield Row(
        "`render`, all releases",
        ours,
        "CompactTree, loading",
        peer,
        1,
        most_mebibytes=1300,
    )


def distance_rows(shop: Workshop, treelapse: Path) -> Iterator[Row]:
    peer = shop.rapidtrees()
    rf = (treelapse, "distance", "--metric", "rf", "--format", "csv")
    pair = shop.trees("unrelated", MILLION, 2)
    work = "RF, two trees of a million leaves"
    yield Row(work, job(*rf, pair), "rapidtrees", rapidtrees_job(peer, pair), 0.2)
    for shape in ["unrelated", "similar"]:
        trees = shop.trees(shape, 500, 1000)
        # All distances are computed before the first row, so the closed pipe stops only printing.
        ours = job(*rf, "--all-pairs", trees, read_output=False)
        work = f"RF, all pairs of 1,000 {shape} trees of 500 leaves"
        yield Row(work, ours, "rapidtrees", rapidtrees_job(peer, trees), 1)


def scaling_rows(shop: Workshop, treelapse: Path) -> Iterator[Row]:
    cases = [
        ("3 steps of 2,000,000 nodes", (2 * MILLION, 3), "200,000 nodes", (200_000, 3)),
        ("5,000 steps of 2,000 nodes", (2000, 5000), "500 steps", (2000, 500)),
    ]
    commands = [
        ["diff", "--summary"],
        ["render", "-o", str(shop.folder / "picture.png")],
    ]
    for large_name, large, small_name, small in cases:
        for command in commands:
            ours = job(treelapse, *command, shop.trees("history", *large))
            baseline = job(treelapse, *command, shop.trees("history", *small))
            yield Row(
                f"`{command[0]}`, {large_name}", ours, small_name, baseline, 13, 11
            )


def report(row: Row, runs: int) -> bool:
    """Print a row, from the fastest of some alternating runs. Returns whether it meets its goal."""
    costs = [(row.ours(), row.baseline()) for _ in range(runs)]
    ours = min((pair[0] for pair in costs), key=lambda cost: cost.seconds)
    baseline = min((pair[1] for pair in costs), key=lambda cost: cost.seconds)
    slower, larger = (
        ours.seconds / baseline.seconds,
        ours.mebibytes / baseline.mebibytes,
    )
    is_met = (
        slower <= row.most_time
        and larger <= row.most_memory
        and ours.mebibytes <= row.most_mebibytes
    )
    cells = [row.work, str(ours), f"{row.baseline_name}: {baseline}", f"{slower:.2f}"]
    cells += [f"{larger:.2f}", f"{row.goal()}: {'met' if is_met else 'MISSED'}"]
    print(f"| {' | '.join(cells)} |", flush=True)
    return is_met


def main() -> None:
    cache = (
        Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
        / "treelapse-peers"
    )
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "ncbi", nargs="?", type=Path, help="a folder with names/; made if omitted"
    )
    parser.add_argument(
        "--cache", type=Path, default=cache, help="default: %(default)s"
    )
    parser.add_argument(
        "--treelapse", type=Path, help="a release binary; built if omitted"
    )
    parser.add_argument(
        "--runs", type=int, default=5, help="of each program; default: 5"
    )
    parser.add_argument("--only", default="", help="the rows whose work has this text")
    arguments = parser.parse_args()

    shop = Workshop(arguments.cache.resolve())
    if shop.folder.is_relative_to(REPOSITORY):
        parser.error(
            "the cache must be outside the repository, since CompactTree is under the GPL"
        )
    if arguments.runs < 1:
        parser.error("--runs must be at least 1")
    shop.folder.mkdir(parents=True, exist_ok=True)
    treelapse = (arguments.treelapse or shop.treelapse()).resolve()
    rows = [
        *reading_rows(shop, treelapse, arguments.ncbi or shop.ncbi()),
        *distance_rows(shop, treelapse),
        *scaling_rows(shop, treelapse),
    ]
    print("| Work | Treelapse | Baseline | Time ratio | Memory ratio | At most |")
    print("|---|---|---|--:|--:|---|")
    verdicts = [
        report(row, arguments.runs) for row in rows if arguments.only in row.work
    ]
    sys.exit(0 if all(verdicts) else 1)


if __name__ == "__main__":
    main()
