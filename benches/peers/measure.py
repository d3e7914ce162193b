"""What a process costs, and one row of the table."""

import math
import os
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

# A row that has taken this long is not run again: noise is then a small part of it.
ENOUGH_SECONDS = 20


@dataclass(frozen=True)
class Cost:
    seconds: float
    mebibytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.mebibytes:,.0f} MiB"


Job = Callable[[], Cost]


def job(*command: str | Path) -> Job:
    """A command that runs to its end. What it prints is dropped, unless it fails."""

    def run() -> Cost:
        start = time.perf_counter()
        process = subprocess.Popen(
            command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
        )
        assert process.stderr is not None
        messages = process.stderr.read()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != 0:
            words = " ".join(map(str, command))
            sys.exit(f"error: status {process.returncode} from {words}\n{messages}")
        per_mebibyte = 2**20 if sys.platform == "darwin" else 2**10
        return Cost(seconds, usage.ru_maxrss / per_mebibyte)

    return run


@dataclass(frozen=True)
class Row:
    """Our job beside a baseline, and the most that ours may cost as a multiple of it."""

    work: str
    ours: Job
    baseline_name: str
    baseline: Job
    most_time: float = math.inf
    most_memory: float = math.inf
    most_mebibytes: float = math.inf
    # How many times the baseline's input ours is, where times are compared for each byte.
    size_ratio: float = 1

    def goal(self) -> str:
        goals = [
            (self.most_time, f"time {self.most_time:.3g}"),
            (self.most_memory, f"memory {self.most_memory:g}"),
            (self.most_mebibytes, f"{self.most_mebibytes:,} MiB"),
        ]
        return ", ".join(words for most, words in goals if most < math.inf)

    def report(self, runs: int) -> bool:
        """Print the row, from the fastest of some alternating runs. Returns whether it meets its goal."""
        costs = [(self.ours(), self.baseline())]
        while len(costs) < runs and seconds_of(costs) < ENOUGH_SECONDS:
            costs.append((self.ours(), self.baseline()))
        ours = min((pair[0] for pair in costs), key=lambda cost: cost.seconds)
        baseline = min((pair[1] for pair in costs), key=lambda cost: cost.seconds)
        slower = ours.seconds / baseline.seconds / self.size_ratio
        larger = ours.mebibytes / baseline.mebibytes
        is_met = (
            slower <= self.most_time
            and larger <= self.most_memory
            and ours.mebibytes <= self.most_mebibytes
        )
        cells = [self.work, str(ours), f"{self.baseline_name}: {baseline}"]
        cells += [f"{slower:.{2 if slower >= 0.1 else 3}f}", f"{larger:.2f}"]
        cells += [f"{self.goal()}: {'met' if is_met else 'MISSED'}"]
        print(f"| {' | '.join(cells)} |", flush=True)
        return is_met


def seconds_of(costs: list[tuple[Cost, Cost]]) -> float:
    return sum(ours.seconds + baseline.seconds for ours, baseline in costs)
