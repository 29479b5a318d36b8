"""The licences of a compiled artefact: ours, and those of everything that it links."""

import json
import re
import sys
from collections import defaultdict
from pathlib import Path

from project import ROOT, run

OURS = ["LICENSE-APACHE", "LICENSE-MIT"]
LINKED = ["LICENSE-RUST.html", "LICENSE-THIRD-PARTY"]
LICENCE_FILE = re.compile("(un)?licen[cs]e|copying|copyright|notice", re.IGNORECASE)
PREFACE = """\
selpath links Rust's standard library (see LICENSE-RUST.html) and the following, unchanged.
`cargo info NAME@VERSION` fetches the source of a crate.
"""
GLIBC_LICENCE = Path("/usr/share/common-licenses/LGPL-2.1")
GLIBC = """\
The GNU C Library, {version} (LGPL-2.1-or-later)
Copyright (C) Free Software Foundation, Inc. Its source is at https://www.gnu.org/software/libc/.
To link selpath against another copy of it, run `release/build archive` in selpath's source."""


def ours() -> dict[str, bytes]:
    return {name: (ROOT / name).read_bytes() for name in OURS}


def linked(package: str, target: str, *, features: str = "", has_glibc: bool = False) -> dict[str, bytes]:
    users = crates_by_text(package, target, features)
    if has_glibc:
        if not GLIBC_LICENCE.exists():
            sys.exit(f"The archive has to carry glibc's licence, which Debian and Ubuntu keep in {GLIBC_LICENCE}")
        version = run("getconf", "GNU_LIBC_VERSION").strip()
        users[GLIBC_LICENCE.read_text("utf-8")].append(GLIBC.format(version=version))
    sections = [PREFACE]
    sections += ["\n".join(["=" * 80, *names, "-" * 80, text, ""]) for text, names in users.items()]
    rust = Path(run("rustc", "--print", "sysroot").strip(), "share/doc/rust/COPYRIGHT-library.html")
    return dict(zip(LINKED, [rust.read_bytes(), "\n".join(sections).encode()], strict=True))


def crates_by_text(package: str, target: str, features: str) -> defaultdict[str, list[str]]:
    # Only `cargo tree` resolves features for one package, and only `cargo metadata` gives folders.
    edges = ["--edges", "normal,no-proc-macro", "--prefix", "none"]
    tree = run("cargo", "tree", "--locked", "--package", package, "--features", features, "--target", target, *edges)
    wanted = {tuple(line.split()[:2]) for line in tree.splitlines()}
    metadata = json.loads(run("cargo", "metadata", "--locked", "--format-version", "1", "--all-features"))

    users = defaultdict(list)
    for crate in metadata["packages"]:
        if crate["source"] is None or (crate["name"], f"v{crate['version']}") not in wanted:
            continue
        name = f"{crate['name']} {crate['version']} ({crate['license']})"
        folder = Path(crate["manifest_path"]).parent
        files = sorted(file for file in folder.iterdir() if file.is_file() and LICENCE_FILE.match(file.name))
        if not files:
            sys.exit(f"{name} comes without the text of its licence")
        for file in files:
            users[file.read_text("utf-8").strip("\n")].append(name)
    return users
