#!/usr/bin/env python3
"""Check that ete3, DendroPy and Biopython read what `treelapse convert` writes as the same tree.

It needs those three packages. The table is printed as Markdown.
"""

import argparse
import importlib
import json
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

LABELS = [
    "red_ash",
    "wych elm",
    "Miller's",
    "007",
    "1e5",
    "é 木",
    "a,b",
    "a:b;c",
    "(a)",
    "[a]",
    "a=b",
    "x#H1",
    '"a"',
    "a\\b",
]

# The forms that the manual recommends to each program.
SUITED = {
    "ete3": ["plain", "nhx"],
    "DendroPy": ["newick", "plain", "nhx"],
    "Biopython": ["newick", "plain", "nhx"],
}

# The label, the number of children and the branch length of each node, in preorder.
Outline = Iterator[tuple[str, int, float | None]]


def by_ete(file: Path) -> Outline:
    tree = importlib.import_module("ete3").Tree(
        str(file), format=1, quoted_node_names=True
    )
    return (
        (node.name, len(node.children), node.dist) for node in tree.traverse("preorder")
    )


def by_dendropy(file: Path) -> Outline:
    tree = importlib.import_module("dendropy").Tree.get(path=str(file), schema="newick")
    for node in tree.preorder_node_iter():
        yield (node.taxon or node).label or "", node.num_child_nodes(), node.edge_length


def by_biopython(file: Path) -> Outline:
    tree = importlib.import_module("Bio.Phylo").read(
        file, "newick", comments_are_confidence=False
    )
    return (
        (clade.name or "", len(clade), clade.branch_length)
        for clade in tree.find_clades()
    )


READERS: dict[str, Callable[[Path], Outline]] = {
    "ete3": by_ete,
    "DendroPy": by_dendropy,
    "Biopython": by_biopython,
}


def sample(label: str) -> tuple[str, list[Any]]:
    """A rooted tree with values, ids and annotations, in which a leaf and a group have the label."""
    leaf, group = (
        "'" + text.replace("'", "''") + "'" for text in (label, f"{label} group")
    )
    comments = '[&value=2.5,range={1,2},note="a, b"][&&treelapse:id=GO%3A1]'
    text = f"[&R] (({leaf}{comments}:0.5,b:1e-9){group}[&value=4]:2,c:3)top:0;"
    return text, [
        ("top", 2, 0),
        (f"{label} group", 2, 2),
        (label, 0, 0.5),
        ("b", 0, 1e-9),
        ("c", 0, 3),
    ]


def misread_labels(treelapse: Path, form: str, reader: str) -> Iterator[str]:
    for label in LABELS:
        text, expected = sample(label)
        with tempfile.TemporaryDirectory() as folder:
            command = [
                str(treelapse),
                "convert",
                "-",
                "--as",
                form,
                "-o",
                folder,
                "--format",
                "jsonl",
            ]
            done = subprocess.run(
                command, input=text.encode(), capture_output=True, check=True
            )
            try:
                found = list(READERS[reader](Path(json.loads(done.stdout)["file"])))
            except ImportError:
                raise
            except Exception:  # noqa: BLE001 - each library has errors of its own
                found = []
        if found != expected:
            yield label


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treelapse", type=Path, help="the binary")
    treelapse = parser.parse_args().treelapse

    print("| Program | Form | Labels that it misreads |\n|---|---|---|")
    is_right = True
    for reader, forms in SUITED.items():
        for form in forms:
            misread = list(misread_labels(treelapse, form, reader))
            # ete3 has no way to read an apostrophe within single quotes.
            is_right &= misread == (["Miller's"] if reader == "ete3" else [])
            print(
                f"| {reader} | {form} | {' '.join(f'`{label}`' for label in misread)} |"
            )
    sys.exit(0 if is_right else 1)


if __name__ == "__main__":
    main()
