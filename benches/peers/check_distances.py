#!/usr/bin/env python3
"""Check treelapse's Robinson-Foulds distances against DendroPy's, which must be installed.

Each tree of each file is compared with the next and with the first, rooted and unrooted.
"""

import argparse
import importlib
import json
import subprocess
import sys
from pathlib import Path
from typing import Any

dendropy = importlib.import_module("dendropy")
treecompare = importlib.import_module("dendropy.calculate.treecompare")


def reference(old: Any, new: Any, *, rooted: bool) -> tuple[int, int]:
    """DendroPy's distance after pruning both trees to their shared leaves, and their number."""
    shared = {leaf.taxon for leaf in old.leaf_nodes()} & {
        leaf.taxon for leaf in new.leaf_nodes()
    }
    pruned = [tree.extract_tree_with_taxa(shared) for tree in (old, new)]
    for tree in pruned:
        tree.is_rooted = rooted
    return treecompare.symmetric_difference(*pruned), len(shared)


def count_differences(treelapse: Path, path: Path, metric: str) -> int:
    schema = (
        "nexus" if path.read_text().lstrip().upper().startswith("#NEXUS") else "newick"
    )
    trees = dendropy.TreeList.get(
        path=str(path), schema=schema, preserve_underscores=True
    )
    flags = ["--metric", metric, "--all-pairs", "--format", "jsonl"]
    output = subprocess.check_output([treelapse, "distance", *flags, path], text=True)
    pairs = [
        (old, new) for old in range(len(trees)) for new in range(old + 1, len(trees))
    ]
    checked = different = 0
    for (old, new), line in zip(pairs, output.splitlines(), strict=True):
        if old in (0, new - 1):
            row = json.loads(line)
            expected = reference(trees[old], trees[new], rooted=metric == "rf-rooted")
            checked += 1
            different += (row["value"], row["shared_leaves"]) != expected
    print(f"{path.name}, {metric}: {different} of {checked} pairs differ")
    return different


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treelapse", type=Path, help="the binary")
    parser.add_argument(
        "files", type=Path, nargs="+", help="Newick or NEXUS, with several trees"
    )
    arguments = parser.parse_args()
    differences = [
        count_differences(arguments.treelapse, path, metric)
        for path in arguments.files
        for metric in ["rf", "rf-rooted"]
    ]
    sys.exit(1 if any(differences) else 0)


if __name__ == "__main__":
    main()
