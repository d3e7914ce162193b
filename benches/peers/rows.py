"""The rows of the table, in groups. A group makes only the programs and inputs that it needs."""

import os
import shutil
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from measure import Job, Row, job
from window import window_job
from workshop import Workshop

MILLION = 1_000_000
LONG_HISTORY = 32


@dataclass(frozen=True)
class Bench:
    shop: Workshop
    treelapse: Path
    ncbi_folder: Path | None

    def ncbi(self, pattern: str) -> list[Path]:
        """The releases in one form, the oldest first."""
        folder = self.ncbi_folder or self.shop.ncbi()
        return sorted(folder.glob(pattern)) or sys.exit(
            f"error: {folder} has no {pattern}"
        )

    def job(self, *arguments: str | Path) -> Job:
        return job(self.treelapse, *arguments)

    def picture(self) -> list[str]:
        return ["-o", str(self.shop.folder / "picture.png")]


def newick_rows(bench: Bench) -> Iterator[Row]:
    load = bench.shop.compact_tree()
    releases = bench.ncbi("names/*.nwk")
    binary = bench.shop.generated("unrelated", MILLION, 1)
    for what, path in [
        ("the last NCBI release", releases[-1]),
        ("a million leaves", binary),
    ]:
        ours = bench.job("info", path)
        yield Row(f"`info`, {what}", ours, "CompactTree", job(load, path), 0.4, 0.7)
    ours = bench.job("render", *releases, "--size", "1920x1080", *bench.picture())
    peer = job(load, *releases)
    yield Row(
        "`render`, all releases",
        ours,
        "CompactTree, loading",
        peer,
        1,
        most_mebibytes=1300,
    )


def dump_rows(bench: Bench) -> Iterator[Row]:
    dump = bench.ncbi("dumps/*")[-1]
    load = "import sys, taxonomy; taxonomy.Taxonomy.from_ncbi(sys.argv[1])"
    peer = job(bench.shop.taxonomy(), "-c", load, dump)
    yield Row(
        "`info`, an NCBI dump", bench.job("info", dump), "taxonomy", peer, 1 / 12, 0.35
    )
    archives = [bench.shop.zipped(dump) for dump in bench.ncbi("dumps/*")[-2:]]
    ours = bench.job("findings", *archives)
    yield Row(
        "`findings`, two zipped NCBI dumps", ours, "taxonomy, loading one", peer, 1
    )


def form_rows(bench: Bench) -> Iterator[Row]:
    ours = bench.job("info", bench.ncbi("tables/*.csv")[-1])
    newick = bench.job("info", bench.ncbi("names/*.nwk")[-1])
    yield Row("`info`, an NCBI release as a table of ids", ours, "as Newick", newick, 5)
    tree = bench.shop.generated("lineages-newick", 2 * MILLION, 1)
    for form, what in [
        ("paths", "a path list"),
        ("levels", "a level table"),
        ("json", "JSON"),
    ]:
        path = bench.shop.generated(f"lineages-{form}", 2 * MILLION, 1)
        yield Row(
            f"`info`, 2,000,000 leaves as {what}, for each byte",
            bench.job("info", path),
            "as Newick",
            bench.job("info", tree),
            3,
            size_ratio=path.stat().st_size / tree.stat().st_size,
        )


def ontology_rows(bench: Bench) -> Iterator[Row]:
    old, new = (bench.shop.generated("ontology", 40_000, release) for release in (1, 2))
    compare = ["-i", f"simpleobo:{old}", "diff", "-X", f"simpleobo:{new}"]
    peer = job(bench.shop.runoak(), *compare)
    ours = bench.job("findings", old, new)
    yield Row(
        "`findings`, two OBO files of 40,000 terms", ours, "runoak diff", peer, 1 / 20
    )


def history_rows(bench: Bench) -> Iterator[Row]:
    releases = bench.ncbi("names/*.nwk")
    ours, baseline = (
        bench.job(name, *releases[-2:], "--format", "csv") for name in ("map", "diff")
    )
    yield Row("`map`, two NCBI releases", ours, "`diff`", baseline, 2)
    ours = bench.job("findings", *releases[-2:])
    baseline = bench.job("diff", "--summary", *releases[-2:])
    yield Row("`findings`, two NCBI releases", ours, "`diff --summary`", baseline, 2)
    # There and back again, so that each step has the changes of a real release.
    round_trip = releases + releases[-2:0:-1]
    steps = [round_trip[step % len(round_trip)] for step in range(LONG_HISTORY)]
    commands = [
        ["diff"],
        ["findings"],
        ["growth"],
        ["map"],
        ["trail", "Homo sapiens"],
        ["info"],
    ]
    for command in [*commands, ["render", *bench.picture()]]:
        yield Row(
            f"`{command[0]}`, {LONG_HISTORY} NCBI steps",
            bench.job(*command, *steps),
            "4 steps",
            bench.job(*command, *steps[:4]),
            most_mebibytes=1000 if command in commands else 75 * LONG_HISTORY,
        )
    if shutil.which("Xvfb") is None:
        print("note: the window is not measured without Xvfb", file=sys.stderr)
        return
    yield Row(
        f"The window, {LONG_HISTORY} NCBI steps",
        window_job(bench.treelapse, *steps),
        "4 steps",
        window_job(bench.treelapse, *steps[:4]),
        most_mebibytes=75 * LONG_HISTORY,
    )


def distance_rows(bench: Bench) -> Iterator[Row]:
    def peer(trees: Path) -> Job:
        return job(bench.shop.rapidtrees(), "--input", trees, "--output", os.devnull)

    rf = ("distance", "--metric", "rf", "--format", "csv")
    pair = bench.shop.generated("unrelated", MILLION, 2)
    yield Row(
        "RF, two trees of a million leaves",
        bench.job(*rf, pair),
        "rapidtrees",
        peer(pair),
        0.2,
    )
    for shape in ["unrelated", "similar"]:
        trees = bench.shop.generated(shape, 500, 1000)
        work = f"RF, all pairs of 1,000 {shape} trees of 500 leaves"
        yield Row(
            work,
            bench.job(*rf, "--all-pairs", trees),
            "rapidtrees",
            peer(trees),
            0.5,
            1,
        )
    sample = bench.shop.generated("similar", 1000, 10_000)
    ours, baseline = (bench.job(name, sample) for name in ("support", "info"))
    yield Row("`support`, 10,000 trees of 1,000 leaves", ours, "`info`", baseline, 2)


def scaling_rows(bench: Bench) -> Iterator[Row]:
    cases = [
        ("3 steps of 2,000,000 nodes", (2 * MILLION, 3), "200,000 nodes", (200_000, 3)),
        ("5,000 steps of 2,000 nodes", (2000, 5000), "500 steps", (2000, 500)),
    ]
    commands = [
        (["diff", "--summary"], 13),
        (["render", *bench.picture()], 13),
        *(([name], 15) for name in ["findings", "map", "support"]),
    ]
    for large_name, large, small_name, small in cases:
        for command, most_time in commands:
            ours = bench.job(*command, bench.shop.generated("history", *large))
            baseline = bench.job(*command, bench.shop.generated("history", *small))
            yield Row(
                f"`{command[0]}`, {large_name}",
                ours,
                small_name,
                baseline,
                most_time,
                11,
            )
    ours, baseline = (
        bench.job("diff", "--guess-renames", bench.shop.generated("renamed", size, 2))
        for size in (200_000, 20_000)
    )
    yield Row(
        "`diff --guess-renames`, 200,000 renamed leaves",
        ours,
        "20,000",
        baseline,
        15,
        11,
    )


GROUPS = {
    "newick": newick_rows,
    "dumps": dump_rows,
    "forms": form_rows,
    "ontologies": ontology_rows,
    "histories": history_rows,
    "distances": distance_rows,
    "scaling": scaling_rows,
}
