"""Maps the source folders under one package and compiles every module that uses Cython."""

import os
import shutil
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

FOLDERS = {
    "pyprops": "pyprops",
    "backends": "pyprops.backends",
    "compat": "pyprops.compat",
    "crosscheck": "pyprops.crosscheck",
}
INCLUDE = Path("build/include")
DIRECTIVES = {
    "language_level": 3,
    "infer_types": True,
    "cdivision": True,
    "cpow": True,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "auto_pickle": False,
}
# Neither -march=native nor -ffast-math: wheels must be portable and NaN checks must work.
FLAGS = [] if sys.platform == "win32" else ["-O3", "-g0", "-fno-math-errno", "-fno-trapping-math", "-fno-wrapv"]
# Unless libm is named, glibc binds exp and log to slower wrappers kept for old programs.
LIBRARIES = [] if sys.platform == "win32" else ["m"]
JOBS = os.cpu_count() or 1


def dotted(path: Path) -> str:
    return ".".join((FOLDERS[path.parts[0]], *path.with_suffix("").parts[1:]))


def sources(pattern: str) -> list[Path]:
    return sorted(path for folder in FOLDERS for path in Path(folder).rglob(pattern))


def stage_headers() -> None:
    """Cython finds a .pxd by its dotted name, which for backends/ is not its path."""
    for header in sources("*.pxd"):
        target = INCLUDE / (dotted(header).replace(".", "/") + ".pxd")
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(header, target)


def extensions() -> list[Extension]:
    compiled = [
        path for path in sources("*.py") if "cython" in path.read_text(encoding="utf-8").replace(".", " ").split()
    ]
    return [
        Extension(dotted(path), [path.as_posix()], extra_compile_args=FLAGS, libraries=LIBRARIES, depends=["setup.py"])
        for path in compiled
    ]


if __name__ == "__main__":
    stage_headers()
    setup(
        packages=[dotted(path.parent) for path in sources("__init__.py")],
        package_dir={name: folder for folder, name in FOLDERS.items()},
        package_data={"": ["py.typed", "fluids/*.json", "data/*"]},
        include_package_data=False,
        ext_modules=cythonize(
            extensions(),
            include_path=[str(INCLUDE)],
            build_dir="build/c",
            compiler_directives=DIRECTIVES,
            nthreads=JOBS,
        ),
        options={"build_ext": {"parallel": JOBS}},
    )
