"""Builds the programs and inputs of the comparison, once, in a folder outside the repository."""

import shutil
import subprocess
import sys
import tarfile
from dataclasses import dataclass
from pathlib import Path

from generate import SHAPES

HERE = Path(__file__).resolve().parent
REPOSITORY = HERE.parent.parent
COMPACT_TREE_VERSION = "1.0.1"
RAPIDTREES_VERSION = "0.12.1"
TAXONOMY_VERSION = "0.10.6"
OAKLIB_VERSION = "0.7.5"


def run(*command: str | Path) -> None:
    """Run a step of the build, with its output kept out of the results."""
    subprocess.run(command, check=True, cwd=REPOSITORY, stdout=sys.stderr)


@dataclass(frozen=True)
class Workshop:
    """The cache folder. Each method returns a path, and makes it first if it is missing."""

    folder: Path

    def treelapse(self) -> Path:
        target = self.folder / "target"
        package = ["--package", "treelapse-viewer", "--no-default-features"]
        run("cargo", "build", "--release", *package, "--target-dir", target)
        return target / "release" / "treelapse"

    def compact_tree(self) -> Path:
        name = f"compacttree-{COMPACT_TREE_VERSION}"
        program = self.folder / name / "load"
        if not program.exists():
            pip = [sys.executable, "-m", "pip", "--quiet", "download", "--no-deps"]
            package = [
                "--no-binary",
                "CompactTree",
                f"CompactTree=={COMPACT_TREE_VERSION}",
            ]
            run(*pip, "--dest", program.parent, *package)
            with tarfile.open(program.parent / f"{name}.tar.gz") as archive:
                header = archive.extractfile(f"{name}/CompactTree/compact_tree.h")
                if header is None:
                    sys.exit("error: the CompactTree package has no header")
                program.with_name("compact_tree.h").write_bytes(header.read())
            run(
                "c++",
                "-O3",
                "-w",
                "-I",
                program.parent,
                "-o",
                program,
                HERE / "load_compact_tree.cpp",
            )
        return program

    def rapidtrees(self) -> Path:
        root = self.folder / f"rapidtrees-{RAPIDTREES_VERSION}"
        program = root / "bin" / "rapidtrees"
        if not program.exists():
            run("cargo", "install", "--root", root, f"rapidtrees@{RAPIDTREES_VERSION}")
        return program

    def taxonomy(self) -> Path:
        """A Python that has the package."""
        return self.environment("taxonomy", TAXONOMY_VERSION) / "python"

    def runoak(self) -> Path:
        return self.environment("oaklib", OAKLIB_VERSION) / "runoak"

    def environment(self, package: str, version: str) -> Path:
        """The programs of a virtual environment with this package in it."""
        root = self.folder / f"{package}-{version}"
        if not (root / "complete").exists():
            run(sys.executable, "-m", "venv", root)
            run(root / "bin" / "pip", "install", "--quiet", f"{package}=={version}")
            (root / "complete").touch()
        return root / "bin"

    def zipped(self, dump: Path) -> Path:
        """A dump's files in a zip archive, as NCBI offers them."""
        path = self.folder / f"taxdmp_{dump.name}.zip"
        if not path.exists():
            Path(shutil.make_archive(str(self.folder / "partial"), "zip", dump)).rename(
                path
            )
        return path

    def ncbi(self) -> Path:
        folder = self.folder / "ncbi"
        if not folder.exists():
            partial = folder.with_suffix(".partial")
            run(
                sys.executable,
                REPOSITORY / "testdata/scripts/ncbi.py",
                "releases",
                partial,
            )
            partial.rename(folder)
        return folder

    def generated(self, shape: str, size: int, count: int) -> Path:
        """A file from generate.py, in a process of its own: a child's peak memory includes ours."""
        path = self.folder / f"{shape}-{size}x{count}{SHAPES[shape].ending}"
        if not path.exists():
            partial = path.with_suffix(".partial")
            with partial.open("w") as output:
                command = [
                    sys.executable,
                    str(HERE / "generate.py"),
                    shape,
                    str(size),
                    str(count),
                ]
                subprocess.run(command, check=True, stdout=output)
            partial.rename(path)
        return path
