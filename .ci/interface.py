"""Lists the public interface of the workspace's libraries, or checks it against a release's list.

usage: interface.py list WORKSPACE
       interface.py check WORKSPACE LIST...

A line of a list is one thing that a program can rely on: an item under one of its public paths with its
signature, a field, a variant, or a trait that a type has. It is made from rustdoc's JSON, and follows
re-exports across our crates, so an item may move to another crate as long as its old path leads to it.
A release's list leaves out what its documentation hid. The check counts hidden items as present. It cannot tell
whether a hidden type is still Send, Sync and Unpin, because rustdoc does not work those out for it.
"""

import json
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Json = Any

# These are no part of what is promised: the binary's own code, the tests' helpers and the benchmarks.
UNPROMISED = [
    "treelapse-viewer",
    "treelapse-cli",
    "treelapse-testkit",
    "treelapse-benches",
]

# The compiler derives further traits, which no stable program can name.
AUTO_TRAITS = {"Send", "Sync", "Unpin"}
UNSTABLE_TRAITS = {"StructuralPartialEq", "TrivialClone"}


def document(workspace: Path, with_hidden: bool) -> dict[str, Json]:
    """Runs rustdoc on the libraries, and gives the JSON of each by the name of its crate."""
    target = Path(os.environ.get("CARGO_TARGET_DIR", workspace / "target"))
    metadata = subprocess.check_output(
        ["cargo", "metadata", "--no-deps", "--format-version=1"], cwd=workspace
    )
    names = [
        package["name"]
        for package in json.loads(metadata)["packages"]
        if package["name"] not in UNPROMISED
    ]
    flags = ["-Zunstable-options", "--output-format=json"] + [
        "--document-hidden-items"
    ] * with_hidden
    # Only rustdoc and our own crates may use unstable options, so nothing else is compiled again.
    crates = [name.replace("-", "_") for name in names]
    environment = {
        **os.environ,
        "RUSTC_BOOTSTRAP": ",".join(crates),
        "RUSTDOCFLAGS": " ".join(flags),
    }
    command = [
        "cargo",
        "doc",
        "-q",
        "--no-deps",
        "--all-features",
        *(f"--package={name}" for name in names),
    ]
    subprocess.run(command, cwd=workspace, env=environment, check=True)
    return {
        crate: json.loads((target / "doc" / f"{crate}.json").read_text())
        for crate in crates
    }


def kind_of(tagged: Json) -> tuple[str, Json]:
    """The name and the content of one of the JSON's enums."""
    return (tagged, None) if isinstance(tagged, str) else next(iter(tagged.items()))


def spell_path(path: Json) -> str:
    """A type or a trait by its own name, with its arguments. Lifetimes are left out."""
    name: str = path["path"].rsplit("::", 1)[-1]
    match kind_of(path["args"] or "none"):
        case "angle_bracketed", arguments:
            parts = [
                spell(each["type"]) for each in arguments["args"] if "type" in each
            ]
            for each in arguments["constraints"]:
                how, binding = kind_of(each["binding"])
                parts.append(
                    f"{each['name']}={spell(binding['type']) if how == 'equality' else spell_bounds(binding)}"
                )
            return f"{name}<{', '.join(parts)}>" if parts else name
        case "parenthesized", call:
            return f"{name}({', '.join(map(spell, call['inputs']))}) -> {spell(call['output'])}"
        case _:
            return name


def spell_bounds(bounds: Json) -> str:
    traits = [
        bound["trait_bound"]["trait"] for bound in bounds if "trait_bound" in bound
    ]
    return " + ".join(sorted(map(spell_path, traits)))


def spell(type_: Json) -> str:
    kind, inner = kind_of(type_ or {"tuple": []})
    match kind:
        case "resolved_path":
            return spell_path(inner)
        case "generic" | "primitive":
            return str(inner)
        case "borrowed_ref" | "raw_pointer":
            return ("&mut " if inner["is_mutable"] else "&") + spell(inner["type"])
        case "tuple":
            return f"({', '.join(map(spell, inner))})"
        case "slice":
            return f"[{spell(inner)}]"
        case "array":
            return f"[{spell(inner['type'])}; {inner['len']}]"
        case "impl_trait":
            return f"impl {spell_bounds(inner)}"
        case "dyn_trait":
            return "dyn " + " + ".join(
                sorted(spell_path(each["trait"]) for each in inner["traits"])
            )
        case "function_pointer":
            return "fn" + spell_signature(inner["sig"])
        case "qualified_path":
            return f"{spell(inner['self_type'])}::{inner['name']}"
        case _:
            raise ValueError(
                f"rustdoc's JSON has a kind of type that is not known here: {kind}"
            )


def spell_signature(signature: Json) -> str:
    return f"({', '.join(spell(type_) for _, type_ in signature['inputs'])}) -> {spell(signature['output'])}"


def spell_generics(generics: Json) -> str:
    types = [
        (each["name"], each["kind"]["type"])
        for each in generics["params"]
        if "type" in each["kind"]
    ]
    parts = [
        f"{name}: {spell_bounds(about['bounds'])}"
        for name, about in types
        if not about["is_synthetic"]
    ]
    clauses = [
        each["bound_predicate"]
        for each in generics["where_predicates"]
        if "bound_predicate" in each
    ]
    parts += [
        f"{spell(clause['type'])}: {spell_bounds(clause['bounds'])}"
        for clause in clauses
    ]
    return f"<{', '.join(part.removesuffix(': ') for part in parts)}>" if parts else ""


def with_defaults(line: str, generics: Json) -> str:
    """A line of a type as it reads to a program that leaves the type's parameters at their defaults."""
    for each in generics["params"]:
        if default := each["kind"].get("type", {}).get("default"):
            line = re.sub(f"<{each['name']}>$", "", line)
            line = re.sub(rf"\b{each['name']}\b", spell(default), line)
    return line


def is_promised(block: Json, trait: str) -> bool:
    """Whether a program can rely on this impl, and it does not follow from another."""
    if block["blanket_impl"] or block["is_negative"] or trait in UNSTABLE_TRAITS:
        return False
    return trait in AUTO_TRAITS or not block["is_synthetic"]


class Interface:
    """The items of all our crates, by the paths that lead to them."""

    def __init__(self, crates: dict[str, Json]) -> None:
        self.crates = crates
        # Another crate's JSON names an item by the path at which it is defined.
        self.defined = {
            tuple(about["path"]): (name, number)
            for name, crate in crates.items()
            for number, about in crate["paths"].items()
            if about["crate_id"] == 0
            and number in crate["index"]
            and about["kind"] != "macro"
        }

    def lines(self) -> set[str]:
        return {
            line
            for name, crate in self.crates.items()
            for line in self.of_item(name, crate["root"], name)
        }

    def items(self, crate: str, numbers: Json) -> list[Json]:
        index = self.crates[crate]["index"]
        return [index[str(number)] for number in numbers if str(number) in index]

    def of_item(self, crate: str, number: Json, path: str) -> Iterator[str]:
        for item in self.items(crate, [number]):
            kind, inner = kind_of(item["inner"])
            if kind == "module":
                for child in self.items(crate, inner["items"]):
                    use = child["inner"].get("use")
                    yield from (
                        self.of_use(crate, use, f"{path}::{use['name']}")
                        if use
                        else self.of_item(
                            crate, child["id"], f"{path}::{child['name']}"
                        )
                    )
            elif kind in ("struct", "enum"):
                for line in self.of_type(crate, item, path):
                    yield line
                    yield with_defaults(line, inner["generics"])
            elif kind == "trait":
                members = self.items(crate, inner["items"])
                is_given = [
                    any(map(kind_of(each["inner"])[1].get, ["has_body", "value"]))
                    for each in members
                ]
                needed = [
                    each["name"] for each, given in zip(members, is_given) if not given
                ]
                yield f"{path}: trait {spell_bounds(inner['bounds'])} that needs [{', '.join(sorted(needed))}]"
                for member in members:
                    yield from self.of_item(
                        crate, member["id"], f"{path}::{member['name']}"
                    )
            elif kind == "function":
                yield f"{path}: fn{spell_generics(inner['generics'])}{spell_signature(inner['sig'])}"
                if inner["header"]["is_const"]:
                    yield f"{path}: can be called in a constant"
            elif kind in ("constant", "assoc_const", "static", "type_alias"):
                yield f"{path}: {kind} {spell(inner['type'])}"
            else:
                yield f"{path}: {kind}"

    def of_use(self, crate: str, use: Json, path: str) -> Iterator[str]:
        if use["is_glob"]:
            raise ValueError(
                f"{path} is re-exported by a glob, which this script does not follow"
            )
        about = self.crates[crate]["paths"].get(str(use["id"]), {"crate_id": 0})
        if about["crate_id"] == 0:
            yield from self.of_item(crate, use["id"], path)
        elif len(about["path"]) == 1 or crate == "treelapse":
            # The facade only passes on what the other crates' own lines describe.
            yield f"{path}: re-export of {about['path'][-1]}"
        else:
            yield from self.of_item(*self.defined[tuple(about["path"])], path)

    def of_type(self, crate: str, item: Json, path: str) -> Iterator[str]:
        kind, inner = kind_of(item["inner"])
        yield f"{path}: {kind}{spell_generics(inner['generics'])}"
        if kind == "struct":
            yield from self.of_fields(crate, item, inner["kind"], path)
        else:
            variants = self.items(crate, inner["variants"])
            if "non_exhaustive" not in item["attrs"]:
                yield f"{path}: has only the variants [{', '.join(variant['name'] for variant in variants)}]"
            for variant in variants:
                yield f"{path}::{variant['name']}: variant"
                yield from self.of_fields(
                    crate,
                    variant,
                    variant["inner"]["variant"]["kind"],
                    f"{path}::{variant['name']}",
                )
        if "doc(hidden)" in str(item["attrs"]):
            yield from (
                f"{path}: impl {each} for {item['name']}" for each in AUTO_TRAITS
            )
        for block in (
            each["inner"]["impl"] for each in self.items(crate, inner["impls"])
        ):
            trait = block["trait"] and spell_path(block["trait"])
            if not trait:
                for member in self.items(crate, block["items"]):
                    yield from self.of_item(
                        crate, member["id"], f"{path}::{member['name']}"
                    )
            elif is_promised(block, trait):
                yield f"{path}: impl {trait} for {spell(block['for'])}"

    def of_fields(
        self, crate: str, item: Json, shape: Json, path: str
    ) -> Iterator[str]:
        kind, inner = kind_of(shape)
        numbers = inner if kind == "tuple" else inner["fields"] if inner else []
        fields = self.items(crate, numbers)
        yield from (
            f"{path}.{field['name']}: {spell(field['inner']['struct_field'])}"
            for field in fields
        )
        has_private = (
            len(fields) < len(numbers)
            or kind != "tuple"
            and inner
            and inner["has_stripped_fields"]
        )
        if (
            inner is not None
            and not has_private
            and "non_exhaustive" not in item["attrs"]
        ):
            yield f"{path}: has only the fields [{', '.join(field['name'] for field in fields)}]"


def main(command: str, workspace: str, *lists: str) -> int:
    lines = Interface(document(Path(workspace), with_hidden=command == "check")).lines()
    if command == "list":
        print(*sorted(lines), sep="\n")
        return 0
    status = 0
    for released in map(Path, lists):
        promised = released.read_text().splitlines()
        lost = [line for line in promised if line not in lines]
        for line in lost:
            print(
                f"{released.stem} promised this, and it is gone or has changed: {line}",
                file=sys.stderr,
            )
        if not lost:
            print(
                f"works: all {len(promised)} lines of the interface of {released.stem}"
            )
        status |= bool(lost)
    return status


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
