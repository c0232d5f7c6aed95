"""Runs the crosscheck on slightly disturbed data, each case in a process that has not yet loaded any. Prints JSON."""

import json
import multiprocessing
import random
import sys
import warnings

import CoolProp.CoolProp  # noqa: F401  (loaded once, before the processes fork)

# The file, the way to a number or to a list of which one is drawn, the fluids to check, and the backend.
CASES = {
    "terms": ("Argon", ["residual", 0, "n"], ["Argon"], "HEOS"),
    "ideal gas": ("Argon", ["ideal", "log_tau"], ["Argon"], "HEOS"),
    "constants": ("Argon", ["constants", "acentric"], ["Argon"], "HEOS"),
    "limits": ("R134a", ["limits", "T_min"], ["R134a"], "HEOS"),
    "melting": ("Argon", ["melting", 0, "n"], ["Argon"], "HEOS"),
    "transport": ("Argon", ["viscosity", "dilute", 0, "scale"], ["Argon"], "HEOS"),
    "pairs": ("pairs", ["pairs", "Ethanol", "Water", 1], ["Ethanol"], "HEOS"),
    "departures": ("departures", ["R32-R125", "terms", 0, "n"], ["R32"], "HEOS"),
    "blends": ("blends", ["R454B", "R32"], ["R32"], "HEOS"),
    "cubic": ("fluids", ["fluids", "Nitrogen", "T_critical"], ["Nitrogen"], "PR"),
    "liquids": ("liquids", ["liquids", 0, "density", "c", 0], ["INCOMP::AEG"], "INCOMP"),
    "GERG": ("model", ["fluids", "Methane", "residual", 0, "n"], [], "GERG2008"),
    "humid air": ("", [], ["HumidAir"], "HumidAir"),
}
FACTOR = 1 + 1e-4


def disturb(data, way, rng):
    for step in way[:-1]:
        data = data[step]
    if isinstance(data[way[-1]], list):
        data, way = data[way[-1]], [rng.randrange(len(data[way[-1]]))]
    data[way[-1]] *= FACTOR


def failures(case):
    stem, way, fluids, backend = CASES[case]
    load = json.load

    def disturbed(file):
        data = load(file)
        if file.name.endswith(f"/{stem}.json") and way[0] in data:
            disturb(data, way, random.Random(f"{case} {sys.argv[1:]}"))
        return data

    json.load = disturbed
    warnings.simplefilter("ignore")
    from pyprops.crosscheck.validation import suites

    if case == "humid air":
        from pyprops.backends.humid_air import ingredients

        T, ((n, t), *rest) = ingredients.CROSS_B
        ingredients.CROSS_B = T, ((n * FACTOR, t), *rest)
    wanted = ("CoolProp", "limits", "&", "::", "NIST")
    jobs = [job for _, job in suites.jobs(suites.Options(tuple(fluids), (backend,), 100))]
    jobs = [
        job
        for job in jobs
        if any(word in job.title for word in wanted) and ".mix" not in job.title.split("::")[-1][-4:]
    ]
    return [(x.subject.fluid, x.quantity) for job in jobs for x in job.run() if x.verdict == "FAIL"]


if __name__ == "__main__":
    with multiprocessing.get_context("fork").Pool(2, maxtasksperchild=1) as pool:
        print(json.dumps(dict(zip(CASES, pool.map(failures, CASES, 1), strict=True))))
