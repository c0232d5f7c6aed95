"""pyprops diagnose, fit and fit-liquid."""

import textwrap
from typing import Any

from pyprops import load_fluid
from pyprops.cli.common import add_table_options, command, positive, progress, table_options, whole_number
from pyprops.files import check_writable, write_whole


def _diagnose(arguments: Any) -> int:
    from tabulate import tabulate

    from pyprops.fitting.diagnosis import helmholtz_model, run_checks
    from pyprops.fitting.plots import diagnosis_figure
    from pyprops.plots.figures import save_figure

    model = helmholtz_model(
        load_fluid(arguments.fluid) if arguments.fluid.lower().endswith(".json") else arguments.fluid
    )
    checks = list(run_checks(model))
    if arguments.plot:
        save_figure(diagnosis_figure(model, checks), arguments.plot)
    rows = [
        (
            each.name,
            *("pass" if ok else "FAIL" for ok in (each.in_range, each.beyond)),
            textwrap.fill(each.rule, 40),
            textwrap.fill(each.detail, 40),
        )
        for each in checks
    ]
    print(tabulate(rows, ["check", "in range", "beyond", "rule", "found"], disable_numparse=True))
    failed = [each.name for each in checks if not (each.in_range and (each.beyond or not arguments.strict))]
    print(f"\n{model.label} " + (f"FAILS: {', '.join(failed)}" if failed else "passes"))
    return int(bool(failed))


def _fit(arguments: Any) -> int:
    from pyprops.fitting import fit, read_measurements

    for path in filter(None, (arguments.out, arguments.report)):
        check_writable(path)
    options = table_options(arguments)
    result = fit(
        [each for path in arguments.data for each in read_measurements(path, arguments.molar_mass, **options)],
        arguments.name,
        start=arguments.start,
        molar_mass=arguments.molar_mass,
        T_critical=arguments.Tc,
        rho_critical=arguments.rhoc,
        p_critical=arguments.pc,
        T_min=arguments.Tmin,
        cp0_from=arguments.cp0_from,
        atoms=arguments.atoms,
        exponents=not arguments.coefficients_only,
        hold_out_sources=arguments.hold_out_source,
        hold_out_isotherms=arguments.hold_out_isotherm,
        generations=arguments.generations,
        rounds=arguments.rounds,
        seed=arguments.seed,
        progress=progress,
    )
    progress("")
    result.save(arguments.out)
    if arguments.report:
        write_whole(arguments.report, result.report())
    print(result.report(), end="")
    return int(bool(result.broken))


def _fit_liquid(arguments: Any) -> None:
    from pyprops.fitting import fit_liquid

    result = fit_liquid(arguments.table, arguments.name, **table_options(arguments))
    result.save(arguments.out)
    print(result.report(), end="")


def add_to(commands: Any) -> None:
    summary = "Make a liquid file from a table of T, density, cp, viscosity and conductivity."
    parser = command(commands, "fit-liquid", _fit_liquid, summary, "oil.csv --name MyOil --out oil.json")
    parser.add_argument("table", metavar="TABLE")
    parser.add_argument("--name", required=True, help="of the new liquid")
    parser.add_argument("--out", required=True, metavar="FILE", help="the liquid file to write")
    add_table_options(parser)

    summary = "Vet the equation of a fluid; exit with 1 if it fails a check in its range."
    parser = command(commands, "diagnose", _diagnose, summary, "R1216 --plot R1216.png")
    parser.add_argument("fluid", metavar="FLUID", help="a name, or a .json fluid file")
    parser.add_argument("--plot", metavar="FILE", help="draw the checks, as png, svg or pdf")
    parser.add_argument("--strict", action="store_true", help="count the checks beyond the range too")

    summary = "Fit a Helmholtz equation to tables of data; exit with 1 if it breaks a constraint."
    example = "psat.csv pvt.csv --name Mine --molar-mass 0.15 --Tc 358.9 --rhoc 3890 --out mine.json"
    parser = command(commands, "fit", _fit, summary, example)
    parser.add_argument("data", nargs="+", metavar="TABLE")
    parser.add_argument("--name", required=True, help="of the new fluid")
    parser.add_argument("--out", required=True, metavar="FILE", help="the fluid file to write")
    parser.add_argument("--report", metavar="FILE", help="also write the report to a file")
    parser.add_argument("--start", default="R1234yf", metavar="FLUID", help="whose terms to use (default: %(default)s)")
    for name, required, meaning in (
        ("molar-mass", True, "kg/mol"),
        ("Tc", True, "critical temperature, K"),
        ("rhoc", True, "critical density, mol/m3"),
        ("pc", False, "critical pressure, Pa (default: free)"),
        ("Tmin", False, "lowest temperature of the range, K (default: that of the data)"),
    ):
        parser.add_argument(f"--{name}", type=positive, required=required, help=meaning)
    parser.add_argument("--cp0-from", metavar="FLUID", help="take the ideal-gas heat capacity from this fluid")
    parser.add_argument("--atoms", type=whole_number(3, 200), help="bound cp0 by the limit of a non-linear molecule")
    parser.add_argument("--coefficients-only", action="store_true", help="keep the exponents of the start")
    parser.add_argument("--hold-out-source", action="append", default=[], metavar="NAME", help="may be repeated")
    parser.add_argument(
        "--hold-out-isotherm", action="append", default=[], type=positive, metavar="T", help="K, within 0.5"
    )
    parser.add_argument("--generations", type=whole_number(0, 10_000), default=10)
    parser.add_argument("--rounds", type=whole_number(1, 100), default=5, help="of SQP")
    parser.add_argument("--seed", type=whole_number(0, 2**32), default=1)
    add_table_options(parser)
