#!/usr/bin/env python3
"""Write seeded random hierarchies to standard output."""

import argparse
import json
import random
import string
from collections.abc import Callable, Iterator
from typing import NamedTuple

LEVELS = ["kingdom", "class", "family", "genus", "species"]


def binary_tree(leaves: list[int], rng: random.Random) -> str:
    """Join random pairs of subtrees, with branch lengths, until one tree is left."""
    parts = [f"t{leaf}" for leaf in leaves]

    def take() -> str:
        pick = rng.randrange(len(parts))
        parts[pick], parts[-1] = parts[-1], parts[pick]
        return f"{parts.pop()}:{rng.random():.6f}"

    while len(parts) > 1:
        parts.append(f"({take()},{take()})")
    return f"{parts[0]};"


def unrelated(size: int, count: int) -> Iterator[str]:
    """Binary trees of the same leaves that share hardly any split."""
    rng = random.Random(1)
    for _ in range(count):
        yield binary_tree(list(range(size)), rng)


def similar(size: int, count: int) -> Iterator[str]:
    """One binary tree with 1% of its leaves swapped anew each time, like a posterior sample."""
    rng = random.Random(1)
    for _ in range(count):
        leaves = list(range(size))
        for _ in range(size // 200):
            first, second = rng.sample(range(size), 2)
            leaves[first], leaves[second] = leaves[second], leaves[first]
        yield binary_tree(leaves, random.Random(2))


def history(size: int, count: int) -> Iterator[str]:
    """A named hierarchy of which each step moves 0.5% of the nodes and renames as many."""
    rng = random.Random(1)

    def parent_for(node: int) -> int:
        return rng.randrange(node // 8, node // 4 + 1)

    parents = [parent_for(node) for node in range(size)]
    labels = [f"node{node}" for node in range(size)]
    for step in range(count):
        # A parent's number is less than its children's, so counting down builds subtrees first.
        children: list[list[str]] = [[] for _ in range(size)]
        for node in reversed(range(size)):
            below = children.pop()
            text = f"({','.join(below)}){labels[node]}" if below else labels[node]
            if node == 0:
                yield f"{text};"
            else:
                children[parents[node]].append(text)
        for _ in range(size // 200):
            moved, renamed = rng.sample(range(1, size), 2)
            parents[moved] = parent_for(moved)
            labels[renamed] = f"node{renamed}v{step}"


def word(rng: random.Random, length: int) -> str:
    return "".join(rng.choices(string.ascii_lowercase, k=length))


def renamed(size: int, count: int) -> Iterator[str]:
    """Leaves of 24 random letters, which each step shuffles and makes one letter longer."""
    rng = random.Random(1)
    leaves = [word(rng, 24) for _ in range(size)]
    for _ in range(count):
        yield f"({','.join(leaves)})root;"
        rng.shuffle(leaves)
        leaves = [leaf + word(rng, 1) for leaf in leaves]


def lineages(size: int) -> Iterator[list[str]]:
    """The path of each leaf of one hierarchy, in which a group has ten members."""
    rng = random.Random(1)
    path = [""] * len(LEVELS)
    for leaf in range(size):
        for level in range(len(LEVELS)):
            if leaf % 10 ** (len(LEVELS) - 1 - level) == 0:
                path[level] = word(rng, 12)
        yield path


def nested(
    size: int, leaf: Callable[[str], str], group: Callable[[str, str], str]
) -> str:
    """The hierarchy of `lineages`, where `group` joins a label and the text of its members."""
    members: dict[tuple[str, ...], list[str]] = {}
    for *above, label in lineages(size):
        members.setdefault(tuple(above), []).append(leaf(label))
    while () not in members:
        groups, members = members, {}
        for (*above, label), texts in groups.items():
            members.setdefault(tuple(above), []).append(group(label, ",".join(texts)))
    return group("", ",".join(members[()]))


def lineages_newick(size: int, _count: int) -> Iterator[str]:
    yield nested(size, str, lambda label, members: f"({members}){label}") + ";"


def lineages_json(size: int, _count: int) -> Iterator[str]:
    yield nested(
        size,
        lambda label: json.dumps({"name": label}),
        lambda label, members: f'{{"name": "{label}", "children": [{members}]}}',
    )


def lineages_paths(size: int, _count: int) -> Iterator[str]:
    return map("/".join, lineages(size))


def lineages_levels(size: int, _count: int) -> Iterator[str]:
    yield ",".join(LEVELS)
    yield from map(",".join, lineages(size))


def ontology(size: int, release: int) -> Iterator[str]:
    """OBO in which a term in three has two parents. A release moves 1% and renames as many."""
    rng, changes = random.Random(1), random.Random(release)
    yield "format-version: 1.2\nontology: ex"
    for term in range(size):
        name, definition = (
            " ".join(word(rng, 7) for _ in range(words)) for words in (3, 20)
        )
        parents = {
            rng.randint(term // 8, term // 4) for _ in range(2 if term % 3 == 0 else 1)
        }
        if changes.random() < 0.005:
            name += " process"
        if changes.random() < 0.005:
            parents = {changes.randint(term // 8, term // 4)}
        yield f'\n[Term]\nid: EX:{term:07}\nname: {name}\ndef: "{definition}." []'
        yield from (f"is_a: EX:{parent:07}" for parent in sorted(parents - {term}))


class Shape(NamedTuple):
    lines: Callable[[int, int], Iterator[str]]
    ending: str = ".nwk"


SHAPES = {
    "unrelated": Shape(unrelated),
    "similar": Shape(similar),
    "history": Shape(history),
    "renamed": Shape(renamed),
    "lineages-newick": Shape(lineages_newick),
    "lineages-json": Shape(lineages_json, ".json"),
    "lineages-paths": Shape(lineages_paths, ".txt"),
    "lineages-levels": Shape(lineages_levels, ".csv"),
    "ontology": Shape(ontology, ".obo"),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shape", choices=SHAPES)
    parser.add_argument(
        "size", type=int, help="leaves, or the nodes of a history or an ontology"
    )
    parser.add_argument(
        "count", type=int, help="how many trees, or which release of an ontology"
    )
    arguments = parser.parse_args()
    for line in SHAPES[arguments.shape].lines(arguments.size, arguments.count):
        print(line)


if __name__ == "__main__":
    main()
