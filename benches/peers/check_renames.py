#!/usr/bin/env python3
"""Compare what treelapse says became of the files of repositories with what git says.

The steps are commits at equal distances along the first parents of HEAD. A rename of `git diff -M`
is followed if `map` leads from its old path to its new one. A file that `diff` calls moved is
confirmed if `git diff -M20%` pairs the same two paths. The table is printed as Markdown.
"""

import argparse
import itertools
import json
import subprocess
import sys
from collections import Counter
from pathlib import Path

LEAST_FOLLOWED = 0.98
LEAST_CONFIRMED = 0.95


def output_of(*command: str | Path) -> str:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(f"error: {' '.join(map(str, command))}: {done.stderr}")
    return done.stdout


def rows_of(*command: str | Path) -> list[dict[str, str]]:
    lines = output_of(*command, "--format", "jsonl").split("\n")
    return [json.loads(line) for line in lines if line]


def renames(repository: Path, likeness: str, *commits: str) -> set[tuple[str, str]]:
    listing = ["--name-status", "--diff-filter=R", "-z", "-l0", likeness]
    fields = output_of("git", "-C", repository, "diff", *listing, *commits).split("\0")
    return set(zip(fields[1::3], fields[2::3], strict=True))


def count_pair(treelapse: Path, repository: Path, old: str, new: str) -> Counter[str]:
    steps = ("--git", str(repository), "--revisions", f"{old},{new}")
    listing = ["ls-tree", "-r", "-z", "--name-only", new]
    files = set(output_of("git", "-C", repository, *listing).split("\0"))
    successors = {
        (row["old_path"], row["new_path"]) for row in rows_of(treelapse, "map", *steps)
    }
    moved = {
        (row["old_path"], row["new_path"])
        for row in rows_of(treelapse, "diff", *steps)
        if row["kind"] == "moved" and row["new_path"] in files
    }
    renamed = renames(repository, "-M", old, new)
    return Counter(
        renamed=len(renamed),
        followed=len(renamed & successors),
        moved=len(moved),
        confirmed=len(moved & renames(repository, "-M20%", old, new)),
    )


def report(name: str, counts: Counter[str]) -> bool:
    """Print a row. Returns whether it meets both goals."""
    followed = counts["followed"] / counts["renamed"] if counts["renamed"] else 1
    confirmed = counts["confirmed"] / counts["moved"] if counts["moved"] else 1
    cells = [name, f"{counts['renamed']:,}", f"{followed:.1%}"]
    cells += [f"{counts['moved']:,}", f"{confirmed:.1%}"]
    print(f"| {' | '.join(cells)} |", flush=True)
    return followed >= LEAST_FOLLOWED and confirmed >= LEAST_CONFIRMED


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treelapse", type=Path, help="the binary")
    parser.add_argument("repositories", type=Path, nargs="+", help="full clones")
    parser.add_argument("--commits", default="20", help="default: %(default)s")
    arguments = parser.parse_args()

    print("| Repository | Renames of git | Followed | Files moved | Confirmed |")
    print("|---|--:|--:|--:|--:|")
    verdicts = []
    for repository in arguments.repositories:
        spread = ("--git", repository, "--commits", arguments.commits)
        # A step is named by its commit's date and short hash.
        steps = rows_of(arguments.treelapse, "info", *spread)
        commits = [row["step"].split()[-1] for row in steps]
        counts: Counter[str] = Counter()
        for old, new in itertools.pairwise(commits):
            counts += count_pair(arguments.treelapse, repository, old, new)
        verdicts.append(report(f"{repository.name} to {commits[-1]}", counts))
    sys.exit(0 if all(verdicts) else 1)


if __name__ == "__main__":
    main()
