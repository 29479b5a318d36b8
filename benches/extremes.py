"""Evaluation with chosen selectors: the large wins, the known losses, and how time grows with the page."""

from __future__ import annotations

import csv
import statistics
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

import pages
import peers
from timing import Browser, Engine, fastest, race, started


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


def growth(engines: Sequence[str]) -> None:
    workload = rows(Path(__file__).with_name("growth.tsv"))
    for name in engines:
        print(f"\n{name}: time on a page ten times as wide or deep, as a multiple")
        with started(name) as engine:
            ours = peers.our_forms([row["selector"] for row in workload], "--document", engine.document)
            for row in workload:
                xpath, times = ours[row["selector"]], []
                for size in (int(row["size"]), 10 * int(row["size"])):
                    engine.load(pages.page(row["page"], size))
                    first = engine.first_run(xpath)
                    assert first, xpath
                    times += fastest(engine, [xpath], [first])
                print(f"{times[1] / times[0]:7.1f}  {row['page']:7}{row['selector']}", flush=True)
