"""Gathers the pages of the site: the docs, the README as the home page, the API and the catalogue of fluids."""

import html
import math
import re
import shutil
from collections.abc import Iterator
from pathlib import Path

import pyprops
from pyprops import plots
from pyprops.api import envelopes
from pyprops.resolve.fluid_strings import split_backend
from pyprops.state import phases

ROOT = Path(__file__).parents[2]


def _cell(text: object) -> str:
    return re.sub(r"([|*_`\[\]])", r"\\\1", html.escape(str(text), quote=False))


def _catalogue() -> Iterator[str]:
    yield "# Fluids\n\nEach entry gives a fluid's range and the source of each of its models."
    names = [split_backend(each) for each in pyprops.fluid_names(None)]
    for backend in dict.fromkeys(each[0] for each in names):
        yield f"\n## {backend}"
        for info in (pyprops.fluid_info("::".join(each)) for each in names if each[0] == backend):
            aliases = _cell(", ".join(each for each in info.aliases if not each.isupper() or each[1:2].isdigit()))
            top = f", up to {info.p_max / 1e6:g} MPa" if math.isfinite(info.p_max) else ""
            title = f"**{_cell(info.name)}**" + (f" ({aliases})" if aliases else "")
            yield f"\n{title}: {info.T_min:g} to {info.T_max:g} K{top}.\n"
            yield from (f"- {_cell(key)}: {_cell(text)}" for key, text in {**info.citations, **info.transport}.items())


def _reference() -> Iterator[str]:
    yield "# API reference\n\nThe constants, such as `PT_INPUTS` and `iT`, have CoolProp's names."
    groups = {
        "pyprops": [each for each in pyprops.__all__ if callable(getattr(pyprops, each))],
        "pyprops.plots": plots.__all__[1:],
    }
    for module, names in groups.items():
        yield f"\n## {module}\n"
        yield from (f"::: {module}.{name}" for name in sorted(names, key=str.lower))
    yield "\n## Results\n"
    yield from (f"::: {each.__module__}.{each.__name__}" for each in (envelopes.PhaseEnvelope, phases.Phase))
    yield from (f"::: pyprops.functions.{name}" for name in ("Function", "CFunction"))


def main(folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(ROOT / "docs", folder, ignore=shutil.ignore_patterns("tools"))
    home = (ROOT / "README.md").read_text("utf-8").replace("](docs/", "](")
    pages = {"index.md": home, "fluids.md": "\n".join(_catalogue()), "api.md": "\n".join(_reference())}
    for name in ("LICENSE", "NOTICE"):
        pages["index.md"] = pages["index.md"].replace(f"]({name})", f"]({name}.txt)")
        pages[f"{name}.txt"] = (ROOT / name).read_text("utf-8")
    for name, content in pages.items():
        (folder / name).write_text(content, "utf-8")


if __name__ == "__main__":
    main(ROOT / "build" / "manual")
