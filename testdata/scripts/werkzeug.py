"""Makes testdata/werkzeug: which module imports which, in eight releases of Werkzeug.

Run it from anywhere with Python 3.10 or later. It fetches the wheels with pip and runs
none of their code.
"""

import ast
import csv
import subprocess
import sys
import tempfile
import zipfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

PACKAGE = "werkzeug"
RELEASES = ["0.14.1", "0.15.6", "0.16.1", "1.0.1", "2.0.3", "2.2.3", "2.3.8", "3.1.3"]
OUTPUT = Path(__file__).resolve().parent.parent / PACKAGE

# A dotted name in parts. A package's own file ends in "__init__".
Module = tuple[str, ...]


def fetch(release: str) -> dict[Module, ast.Module]:
    """Parses each module of a release."""
    with tempfile.TemporaryDirectory() as folder:
        pip = [sys.executable, "-m", "pip", "download", "--quiet", "--no-deps"]
        wanted = ["--only-binary=:all:", "--dest", folder, f"{PACKAGE}=={release}"]
        subprocess.run(pip + wanted, check=True)
        with zipfile.ZipFile(next(Path(folder).glob("*.whl"))) as wheel:
            return {
                PurePosixPath(name).with_suffix("").parts: ast.parse(wheel.read(name))
                for name in wheel.namelist()
                if name.endswith(".py")
            }


def imported_names(module: Module, code: ast.Module) -> Iterator[Module]:
    """Yields the full name of each thing that a module imports."""
    for node in ast.walk(code):
        if isinstance(node, ast.Import):
            yield from (tuple(alias.name.split(".")) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = module[: -node.level] if node.level else ()
            base += tuple(node.module.split(".")) if node.module else ()
            yield from ((*base, alias.name) for alias in node.names)


def count_imports(modules: dict[Module, ast.Module]) -> Counter[tuple[Module, Module]]:
    """Counts the names that each module takes from each other one."""
    edges: Counter[tuple[Module, Module]] = Counter()
    for source, code in modules.items():
        for name in imported_names(source, code):
            homes = [(*name, "__init__"), name, (*name[:-1], "__init__"), name[:-1]]
            target = next((home for home in homes if home in modules), source)
            if target != source:
                edges[source, target] += 1
    return edges


def label(module: Module) -> str:
    """Names a module within the package."""
    return ".".join(module[1:]) or PACKAGE


def newick(top: Module, modules: set[Module]) -> str:
    """Writes a module, or a package with all that it holds."""
    below = sorted(
        {name[: len(top) + 1] for name in modules if name[: len(top)] == top}
    )
    if below == [top]:
        return f"'{label(top)}'"
    return f"({','.join(newick(name, modules) for name in below)})'{label(top)}'"


def main() -> None:
    """Writes one table of edges, and a tree of packages for each release."""
    (OUTPUT / "packages").mkdir(parents=True, exist_ok=True)
    with (OUTPUT / "imports.csv").open("w", newline="") as file:
        table = csv.writer(file, lineterminator="\n")
        table.writerow(["step", "source", "target", "weight"])
        for release in RELEASES:
            edges = count_imports(fetch(release))
            for (source, target), weight in sorted(edges.items()):
                table.writerow([release, label(source), label(target), weight])
            linked = {module for edge in edges for module in edge}
            tree = newick((PACKAGE,), linked)
            (OUTPUT / "packages" / f"{release}.nwk").write_text(f"{tree};\n")


if __name__ == "__main__":
    main()
