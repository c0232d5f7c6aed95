import json
import re
import sys
from pathlib import Path
from typing import Any

from pyprops.backends.helmholtz.library import INDEX, spellings
from pyprops.crosscheck.extract.fluids import FLUIDS, convert


def write(path: Path, data: Any) -> None:
    """Indented JSON, with each list of numbers or names on one line."""
    text = json.dumps(data, indent=1, ensure_ascii=False)
    text = re.sub(r"\[\n[^\[\]{}]*\]", lambda match: json.dumps(json.loads(match[0]), ensure_ascii=False), text)
    path.write_text(text + "\n", encoding="utf-8")


def main(folder: Path) -> None:
    for name in FLUIDS:
        write(folder / f"{re.sub(r'[()]', '', name)}.json", convert(name))
    files = sorted(folder.glob("[!_]*.json"))
    write(folder / f"{INDEX}.json", {file.stem: spellings(json.loads(file.read_text("utf-8"))) for file in files})


if __name__ == "__main__":
    main(Path(sys.argv[1]))
