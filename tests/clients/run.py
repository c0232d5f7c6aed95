"""Runs other projects' own tests on CoolProp and under the alias, and fails if one is lost without a listed cause.

The packages of clients.toml are fetched into a scratch folder. None of their files belongs in this repository.
"""

import argparse
import fnmatch
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
import time
import tomllib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

from tabulate import tabulate

HERE = Path(__file__).parent.resolve()
PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
SECONDS = 1500  # for one suite on one library


def fetch(client, folder):
    """The unpacked source, beside a folder of the packages that it needs and that we lack."""
    if not (folder / "source").exists():
        name = client["package"].partition("==")[0]
        subprocess.run(
            [*PIP, "download", "--no-deps", "--no-binary", name, "--dest", folder, client["package"]], check=True
        )
        with tarfile.open(next(folder.glob("*.tar.gz"))) as archive:
            archive.extractall(folder / "unpacked", filter="data")
        needs = [client["package"], *client.get("needs", ())]
        subprocess.run([*PIP, "install", "--no-deps", "--target", folder / "needs", *needs], check=True)
        next((folder / "unpacked").iterdir()).rename(folder / "source")


def run(client, folder, library):
    """Whether each test passed, and the seconds that they took."""
    work, results = folder / library, folder / f"{library}.xml"
    shutil.rmtree(work, ignore_errors=True)
    shutil.copytree(folder / "source", work)
    for script in HERE.glob("script_*.py"):
        shutil.copy(script, work)
    results.unlink(missing_ok=True)
    launcher = ["-m", "pyprops", "run"] if library == "pyprops" else []
    options = ["-p", "no:cacheprovider", "-o", "addopts=", "--continue-on-collection-errors", f"--junitxml={results}"]
    tests = client["tests"]
    path = os.pathsep.join(filter(None, (str(folder / "needs"), os.environ.get("PYTHONPATH"))))
    environment = os.environ | {"PYTHONPATH": path, "MPLBACKEND": "Agg", "OMP_NUM_THREADS": "1"}
    start = time.perf_counter()
    with open(folder / f"{library}.log", "w") as log:
        command = [sys.executable, "-P", *launcher, "-m", "pytest", *options, *tests]
        subprocess.run(command, cwd=work, env=environment, stdout=log, stderr=log, timeout=SECONDS, check=False)
    cases = ElementTree.parse(results).iter("testcase")
    passed = {
        f"{case.get('classname')}::{case.get('name')}".replace(str(work), ""): not any(
            each.tag in ("failure", "error", "skipped") for each in case
        )
        for case in cases
    }
    return passed, time.perf_counter() - start


def judge(name, client, theirs, ours):
    """A row of the table, and the complaints."""
    good = [test for test, passed in theirs[0].items() if passed]
    lost, listed = [test for test in good if not ours[0].get(test)], client.get("lost", {})
    complaints = [
        f"{name}: lost {test}" for test in lost if not any(fnmatch.fnmatchcase(test, each) for each in listed)
    ]
    complaints += [f"{name}: only {len(good)} tests pass on CoolProp"] * (len(good) < client["least"])
    return [client["package"], len(good), len(good) - len(lost), f"{theirs[1]:.0f}", f"{ours[1]:.0f}"], complaints


def main():
    clients = tomllib.loads((HERE / "clients.toml").read_text("utf-8"))
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="CLIENT", help=f"of {', '.join(clients)}; by default all")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="work there, and leave the sources and logs")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(2) as pool:
        folders = {name: (arguments.keep or Path(scratch)).resolve() / name for name in arguments.names or clients}
        list(pool.map(lambda name: fetch(clients[name], folders[name]), folders))
        runs = {
            name: [pool.submit(run, clients[name], folder, library) for library in ("CoolProp", "pyprops")]
            for name, folder in folders.items()
        }
        verdicts = [judge(name, clients[name], *(each.result() for each in both)) for name, both in runs.items()]
    headers = ["Client", "Pass on CoolProp", "Kept", "CoolProp / s", "pyprops / s"]
    print(tabulate([row for row, _ in verdicts], headers, "github"))
    complaints = [each for _, found in verdicts for each in found]
    print(*complaints, sep="\n")
    return bool(complaints)


if __name__ == "__main__":
    sys.exit(main())
