#!/usr/bin/env python3
"""Time treelapse beside other programs, and against itself on other forms and sizes of input.

Every figure is of a whole process. The table is printed as Markdown.
"""

import argparse
import os
import sys
from pathlib import Path

from rows import GROUPS, Bench
from workshop import REPOSITORY, Workshop


def main() -> None:
    cache = (
        Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
        / "treelapse-peers"
    )
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "ncbi",
        nargs="?",
        type=Path,
        help="from testdata/scripts/ncbi.py; made if omitted",
    )
    parser.add_argument(
        "--cache", type=Path, default=cache, help="default: %(default)s"
    )
    parser.add_argument(
        "--treelapse", type=Path, help="a release binary; built if omitted"
    )
    parser.add_argument(
        "--runs", type=int, default=5, help="of each program, at most; default: 5"
    )
    parser.add_argument(
        "--group",
        action="append",
        choices=GROUPS,
        help="only these rows, and what they need",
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
    bench = Bench(shop, treelapse, arguments.ncbi)
    groups = [GROUPS[name] for name in arguments.group or GROUPS]
    rows = (row for group in groups for row in group(bench))
    print("| Work | Treelapse | Baseline | Time ratio | Memory ratio | At most |")
    print("|---|---|---|--:|--:|---|")
    verdicts = [
        row.report(arguments.runs) for row in rows if arguments.only in row.work
    ]
    sys.exit(0 if all(verdicts) else 1)


if __name__ == "__main__":
    main()
