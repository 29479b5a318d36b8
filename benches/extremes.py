"""Evaluation with chosen selectors: the large wins, the known losses, and how time grows with the page."""

from __future__ import annotations

import csv
import statistics
from collections.abc import Sequence
from itertools import groupby, product
from pathlib import Path

import pages
import peers
from real_pages import summary
from timing import Browser, Engine, Race, race, started

SIZES = (200, 2000, 20_000)


def rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def chosen(engines: Sequence[str]) -> None:
    workload = rows(Path(__file__).with_name("workload.tsv"))
    theirs = peers.forms([row["selector"] for row in workload])
    for name in engines:
        print(f"\n{name}, chosen selectors: milliseconds for selpath and for the fastest peer")
        with started(name) as engine:
            ratios = race_all(engine, workload, theirs)
        ratios["all"] = [ratio for group in ratios.values() for ratio in group]
        for group, found in ratios.items():
            mean, losses = statistics.geometric_mean(found), sum(ratio < 0.8 for ratio in found)
            print(f"{group}: geometric mean {mean:.2f}x, worst {min(found):.2f}x, {losses} of {len(found)} below 0.8x")


def race_all(
    engine: Engine, workload: list[dict[str, str]], theirs: dict[str, dict[str, str]]
) -> dict[str, list[float]]:
    ours = peers.our_forms(list(theirs), "--document", engine.document)
    ratios: dict[str, list[float]] = {}
    for page, group in groupby(workload, lambda row: row["page"]):
        engine.load(pages.page(page))
        for row in group:
            selector = row["selector"]
            if isinstance(engine, Browser):
                run = engine.first_run(ours[selector])
                assert run and run.elements == engine.query(selector), f"{selector} differs from querySelectorAll"
            result = race(engine, ours[selector], theirs[selector])
            assert result, f"{selector} selects nothing, or no peer agrees"
            ratios.setdefault(row["set"], []).append(result.ratio)
            print(result, f"{Path(page).stem:16}{selector}", flush=True)
    return ratios


def growth(engines: Sequence[str], scope: str) -> None:
    workload = rows(Path(__file__).with_name("growth.tsv"))
    theirs = peers.forms([row["selector"] for row in workload], ["cssselect", "css-to-xpath"])
    for name in engines:
        # A browser cannot be stopped, and a quadratic form takes it minutes at the largest size.
        sizes = SIZES if name == "libxml2" else SIZES[:-1]
        print(f"\n{name}, --scope {scope}: ratio to the faster peer at {sizes} matches, and our last tenfold growth")
        races: dict[str, list[Race]] = {}
        with started(name) as engine:
            ours = peers.our_forms(list(theirs), "--document", engine.document, "--scope", scope)
            for (page, group), size in product(by_page(workload).items(), sizes):
                engine.load(pages.with_matches(page, size))
                for selector in group:
                    result = race(engine, ours[selector], theirs[selector])
                    assert result, f"{selector} selects nothing, or no peer agrees"
                    races.setdefault(f"{page:7}{selector}", []).append(result)
        for where, found in races.items():
            print(*(f"{it.ratio:7.2f}x" for it in found), f"{found[-1].ours / found[-2].ours:6.0f}  {where}")
        print(f"Over all sizes: {summary([it.ratio for found in races.values() for it in found])}", flush=True)


def by_page(workload: list[dict[str, str]]) -> dict[str, list[str]]:
    return {page: [row["selector"] for row in group] for page, group in groupby(workload, lambda row: row["page"])}
