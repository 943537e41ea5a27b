"""Writes one JPEG for each stop of a 20x lens: `stills.py FOLDER WIDTH HEIGHT SEED`.

FOLDER/stills.csv lists them with their true ratios, and FOLDER/chain.rhai measures them. A script may
read only the files that its arguments name, so it takes `still0=00.jpg still1=01.jpg …`.
"""

import sys
from pathlib import Path

import optics

# Every whole ratio, and a stop between 1x and 2x such as the calibration adds.
RATIOS = [1.0, 1.37, *map(float, range(2, 21))]
NAMES = [f"{stop:02}.jpg" for stop in range(len(RATIOS))]
ARGUMENTS = [f"still{stop}={name}" for stop, name in enumerate(NAMES)]


def write(folder: Path, camera: optics.Camera) -> None:
    rows = ["file,ratio"]
    for stop, (name, ratio) in enumerate(zip(NAMES, RATIOS)):
        (folder / name).write_bytes(optics.as_jpeg(camera.picture(ratio, 1.3 * stop)))
        rows.append(f"{name},{ratio}")
    (folder / "stills.csv").write_text("\n".join(rows) + "\n")
    (folder / "chain.rhai").write_text(chain_script())


def chain_script() -> str:
    """A lensctl script that chains the stills, each named by an argument, to the first."""
    lines = [f"//! @arg {argument} A picture" for argument in ARGUMENTS]
    names = ", ".join(f"args.still{stop}" for stop in range(len(RATIOS)))
    return "\n".join(lines) + f"\nlet names = [{names}];\n" + (Path(__file__).parent / "chain.rhai").read_text()


if __name__ == "__main__":
    width, height, seed = map(int, sys.argv[2:])
    write(Path(sys.argv[1]), optics.Camera(width, height, seed))
    print(*ARGUMENTS)
