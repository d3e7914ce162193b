#!/usr/bin/env python3
"""Write seeded random Newick trees to standard output, one a line."""

import argparse
import random
from collections.abc import Iterator


def binary_tree(leaves: list[int], rng: random.Random) -> str:
    """Join random pairs of subtrees, with branch lengths, until one tree is left."""
    parts = [f"t{leaf}" for leaf in leaves]

    def take() -> str:
        pick = rng.randrange(len(parts))
        parts[pick], parts[-1] = parts[-1], parts[pick]
        return f"{parts.pop()}:{rng.random():.6f}"

    while len(parts) > 1:
        parts.append(f"({take()},{take()})")
    return parts[0]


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
                yield text
            else:
                children[parents[node]].append(text)
        for _ in range(size // 200):
            moved, renamed = rng.sample(range(1, size), 2)
            parents[moved] = parent_for(moved)
            labels[renamed] = f"node{renamed}v{step}"


SHAPES = {"unrelated": unrelated, "similar": similar, "history": history}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shape", choices=SHAPES)
    parser.add_argument(
        "size", type=int, help="leaves of a binary tree, or nodes of a hierarchy"
    )
    parser.add_argument("count", type=int, help="how many trees")
    arguments = parser.parse_args()
    for tree in SHAPES[arguments.shape](arguments.size, arguments.count):
        print(f"{tree};")


if __name__ == "__main__":
    main()
