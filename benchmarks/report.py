"""What report.html costs, in CPU time and in size: python -m benchmarks.report"""

from pathlib import Path
from time import process_time

import synth
from synth.common.display import Display
from synth.designs.saved import design_path

EXAMPLES = "office-drive hot-actuator humid-appliance inch-fixed-centers quiet-high-contact"


def measure(name: str, designs: int) -> None:
    path = Path("runs/examples") / f"{name}.toml"
    start = process_time()
    result = synth.design(synth.load_spec(path, overrides={"search.designs": designs}))
    pairs = {design_path(row["rank"]): result.file_text(row["rank"]) for row in result.rows}
    searched = process_time()
    report = result.report(pairs, Display())
    seconds = process_time() - searched
    folder = sum(len(text.encode()) for text in result.files().values())
    print(
        f"{name:20} {len(pairs):7} {seconds:7.3f} {seconds / (searched - start):9.1%} "
        f"{len(report.encode()) / 1000:10.0f} {folder / 1000:10.0f}"
    )


if __name__ == "__main__":
    print(f"{'':20} designs seconds of search  report kB  folder kB")
    for example in EXAMPLES.split():
        measure(example, 50)
    measure("quiet-high-contact", 5000)
