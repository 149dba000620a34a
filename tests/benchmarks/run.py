"""Measure the command line: python tests/benchmarks/run.py [FILE] [--larger FILE] [--kinds FILE...] [--only PART].

Without files it writes cities of its own. Times are of whole processes, the median of several runs.
"""

import argparse
import cProfile
import json
import os
import pstats
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

sys.path.insert(0, str(Path(__file__).parents[1]))

import kinds
import models

VALIDATE = [sys.executable, "-m", "citygauge_app", "validate"]
REPAIR = [sys.executable, "-m", "citygauge_app", "repair"]
BARE_PARSE = """
import sys
from lxml import etree
for _, member in etree.iterparse(sys.argv[1], tag="{*}cityObjectMember", huge_tree=True):
    member.clear()
"""
BARE_LOAD = "import json, sys; json.load(open(sys.argv[1], encoding='utf-8'))"
STEPS = {
    "cutting the file": ["chunks"],
    "lxml: is it well-formed": ["is_well_formed"],
    "finding elements": ["_read_plain", "_read_any"],
    "numbers": ["parse_pos_lists"],
    "tables": ["build_batch"],
    "rings, polygons, lines": ["check_polygons", "check_curves"],
    "welding, shells": ["weld_batch", "check_shells", "check_orientation"],
    "faces that cut each other": ["check_intersections"],
    "building parts, surfaces": ["check_parts", "check_boundary_surfaces", "check_loose_surfaces"],
    "findings": ["_findings", "find_culprits"],
}


def seconds(command, statuses=(0, 1)):
    start = time.perf_counter()
    status = subprocess.run(command, stdout=subprocess.DEVNULL, check=False).returncode
    if status not in statuses:
        sys.exit(f"{command} ended with status {status}")
    return time.perf_counter() - start


def medians(commands, runs):
    """Turn about, so that a change in the machine's load falls on all alike."""
    rounds = [[seconds(command) for command in commands] for _ in range(runs)]
    return [statistics.median(column) for column in zip(*rounds, strict=True)]


def peak_mebibytes(command):
    """The resident memory of all processes together, shared pages counted in each. A run of its own: polling costs."""
    process, peak = psutil.Popen(command, stdout=subprocess.DEVNULL), 0
    while process.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, sum(each.memory_info().rss for each in [process, *process.children(recursive=True)]))
        time.sleep(0.02)
    return peak / 2**20


def city(path, larger, runs):
    bare, ours, alone = medians(
        [[sys.executable, "-c", BARE_PARSE, path], [*VALIDATE, path], [*VALIDATE, "--jobs", "1", path]], runs
    )
    print(f"{os.path.getsize(path) / 1e6:.0f} MB: bare parse {bare:.2f} s, validate {ours:.2f} s = {ours / bare:.2f} x")
    print(f"  with one job {alone:.2f} s = {alone / bare:.2f} x; memory {peak_mebibytes([*VALIDATE, path]):.0f} MiB")
    if larger:
        longer = seconds([*VALIDATE, larger])
        print(f"{os.path.getsize(larger) / 1e6:.0f} MB: {longer:.1f} s = {longer / ours:.1f} x the smaller")
        print(f"  memory {peak_mebibytes([*VALIDATE, larger]):.0f} MiB")


def other_kinds(paths, runs):
    for path in paths:
        yardstick = BARE_LOAD if str(path).endswith(".json") else BARE_PARSE
        bare, ours = medians([[sys.executable, "-c", yardstick, path], [*VALIDATE, path]], runs)
        print(
            f"{Path(path).name}, {os.path.getsize(path) / 1e6:.0f} MB: bare {bare:.2f} s, validate {ours:.2f} s", end=""
        )
        print(f" = {ours / bare:.2f} x; memory {peak_mebibytes([*VALIDATE, path]):.0f} MiB")


def chain(folder, runs):
    for in_each in (50_000, 100, 1):
        kinds.chain_of_links(path := folder / "chain.gml", 50_000, in_each)
        (taken,) = medians([[*VALIDATE, path]], runs)
        print(f"a chain of 50,000 links, {in_each:,} in each feature: {taken:.1f} s to refuse")


def repair(path, larger, folder, runs):
    """Give it a FILE with faults: a sound one is only checked and copied."""
    output, report = ["-o", folder / "repaired.gml"], folder / "repair.json"
    checked, ours = medians([[*VALIDATE, path], [*REPAIR, path, *output]], runs)
    memory = peak_mebibytes([*REPAIR, path, *output, "--report", report])
    files = json.loads(report.read_text())["files"]
    before, after = (sum(file[key]["invalid_features"] for file in files) for key in ("before", "after"))
    print(f"repair: {ours:.1f} s = {ours / checked:.1f} x validate; memory {memory:.0f} MiB")
    print(f"  {after} of {before} faulty features are left")
    if larger:
        longer = seconds([*REPAIR, larger, *output])
        print(f"  the larger: {longer:.1f} s = {longer / ours:.1f} x the smaller")
        print(f"  memory {peak_mebibytes([*REPAIR, larger, *output]):.0f} MiB")


def profile(path):
    import citygauge

    profiler = cProfile.Profile()
    profiler.runcall(citygauge.validate, path)
    stats = pstats.Stats(profiler)
    spent = {
        name: row[3]
        for (file, _, name), row in sorted(stats.stats.items(), key=lambda item: item[1][3])
        if "citygauge" in file
    }
    spent["_read_plain"] = spent.get("_read_plain", 0) - spent.get("is_well_formed", 0)  # which it calls
    shares = {step: sum(spent.get(name, 0) for name in names) / stats.total_tt for step, names in STEPS.items()}
    for step, share in {**shares, "imports and the rest": 1 - sum(shares.values())}.items():
        print(f"  {share:4.0%}  {step}")


def cube(folder, runs):
    path = folder / "cube.gml"
    path.write_text(models.cube(), "utf-8")
    imports, ours = medians([[sys.executable, "-c", "import numpy, lxml.etree"], [*VALIDATE, path]], 2 * runs + 1)
    print(f"one cube: imports {imports:.2f} s, validate {ours:.2f} s = {ours / imports:.1f} x")


def huge(folder):
    path, report = folder / "huge.gml", folder / "huge.json"
    for name, (make, size) in models.HUGE.items():
        times = []
        for count in (size // 10, size):
            models.write_huge(path, make, count)
            times.append(seconds([*VALIDATE, path, "--report", report]))
            (file,) = json.loads(report.read_text())["files"]
            if file["findings"] or file["not_checked"]:
                print(
                    f"{name} of {count} was not found valid: {str((file['findings'] + file['not_checked'])[0])[:300]}"
                )
        print(f"{name}, {size:,}: {times[1]:.1f} s = {times[1] / times[0]:.1f} x a tenth of it")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?")
    parser.add_argument("--larger", metavar="FILE", help="a file ten times the size, or “make” to write one")
    parser.add_argument("--kinds", nargs="+", metavar="FILE", help="cities of other kinds, in CityGML or CityJSON")
    parser.add_argument("--only", choices=["city", "kinds", "repair", "cube", "chain", "huge"])
    parser.add_argument("--runs", type=int, default=3)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder, path, larger = Path(name), arguments.file, arguments.larger
        if arguments.only in (None, "city", "repair"):
            if path is None:
                models.write_city(path := folder / "city.gml", 104)
            if larger == "make":
                models.write_city(larger := folder / "larger.gml", 1040)
        if arguments.only in (None, "city"):
            city(path, larger, arguments.runs)
            profile(path)
        if arguments.only in (None, "kinds"):
            for file, write in () if arguments.kinds else kinds.KINDS.items():
                write(folder / file, 40)
            other_kinds(arguments.kinds or [folder / file for file in kinds.KINDS], arguments.runs)
        if arguments.only in (None, "chain"):
            chain(folder, arguments.runs)
        if arguments.only in (None, "repair"):
            repair(path, larger, folder, arguments.runs)
        if arguments.only in (None, "cube"):
            cube(folder, arguments.runs)
        if arguments.only in (None, "huge"):
            huge(folder)


if __name__ == "__main__":
    main()
