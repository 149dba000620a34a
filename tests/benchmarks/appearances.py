"""How long the window takes to show a model's textures, and with how much memory. Needs a display.

Usage: python tests/benchmarks/appearances.py [FILE] [--size 1366x768]
Without FILE it writes a town with 1,440 images.
"""

import argparse
import os
import resource
import sys
import tempfile
import time
from pathlib import Path

from window import STARTED, open_window, orbit, run_until

sys.path.insert(0, str(Path(__file__).parent.parent))


def write_town(folder, count=1440):
    from viewer import quartered, towns

    houses = []
    for n in range(count):
        faces, uri = towns.block(15 * (n % 40), 15 * (n // 40)), f"images/{n}.jpg"
        quartered.write_image(folder / uri, side=60 + n % 80 * 2)
        houses.append(
            quartered.house(faces, quartered.theme("t", quartered.texture(faces, uri, f"h{n}")), name=f"h{n}")
        )
    return quartered.write_gml(folder / "town.gml", *houses)


def report(window, since_asked, since_start, plain):
    scene = window.stage.viewport.scene
    atlas, peak = scene.attire.atlas, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    peak, pixels = peak / (2**20 if sys.platform == "darwin" else 2**10), atlas.tiles[:, 2:].prod(1).sum()
    print(f"{len(atlas.rows):,} images, {len(atlas.lacking)} lacking, {len(scene.city.faces):,} faces")
    print(f"textured frame       {since_asked:6.2f} s after asking, {since_start:.2f} s after the start")
    print(f"atlas                {atlas.texels.nbytes / 2**20:6.0f} MiB, {pixels / 1e6:.0f} million pixels of images")
    print(f"peak memory          {peak:6.0f} MiB, the window's process")
    print(f"actors               {scene.renderer.GetActors().GetNumberOfItems():6}")
    print(f"frame                {orbit(window, 8, False) * 1000:6.0f} ms, against {plain * 1000:.0f} ms by finding")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("file", nargs="?")
    parser.add_argument("--size", default="1366x768")
    arguments = parser.parse_args()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command does
    with tempfile.TemporaryDirectory() as folder:
        path = arguments.file or write_town(Path(folder))
        window = open_window(path, [int(side) for side in arguments.size.split("x")], folder)
        viewport, frames = window.stage.viewport, []
        scene = viewport.scene
        viewport.canvas.frameSwapped.connect(lambda: frames.append(scene.attire))
        run_until(lambda: frames and not window.session.loading and window.mends.jobs.is_idle)
        plain, asked = orbit(window, 8, False), time.perf_counter()
        window.dressing.hint.click()
        run_until(lambda: frames[-1] or (window.dressing.jobs.is_idle and not scene.attire))
        shown = time.perf_counter()
        if scene.attire:
            report(window, shown - asked, shown - STARTED, plain)
        else:
            print("The model has no appearances.")
        window.close()


if __name__ == "__main__":
    main()
