"""The critical point of a mixture, by the criteria of Heidemann and Khalil, AIChE J. 26 (1980) 769."""

from importlib import import_module
from typing import Any

from pyprops.errors import StateError

KEYS = ("T_critical", "p_critical", "rhomolar_critical", "rhomass_critical")
STEP = 1e-4


def critical_point(flash: Any, T_start: float, rho_start: float) -> tuple[float, float, float]:
    """T, p and density where the least eigenvalue of the stability matrix is zero and stationary along its vector."""
    np, root = import_module("numpy"), import_module("scipy.optimize").root
    z = np.array(flash.fractions())

    def softest(T: float, amounts: Any) -> tuple[float, Any]:
        matrix = np.nan_to_num(
            flash.stability_matrix(T, amounts.sum(), amounts / amounts.sum())[1], posinf=1e9, neginf=-1e9
        )
        values, vectors = np.linalg.eigh(matrix)
        return values[0], vectors[:, 0] * np.sqrt(z) * np.sign(vectors[:, 0] @ np.sqrt(z))

    def conditions(x: Any) -> list[float]:
        T, rho = np.exp(np.clip(x, -2, 2)) * (T_start, rho_start)
        least, direction = softest(T, rho * z)
        ahead, behind = (softest(T, rho * np.maximum(z + sign * STEP * direction, 1e-40))[0] for sign in (1, -1))
        return [least, (ahead - behind) / (2 * STEP)]

    for start in ((0.0, 0.0), (0.1, 0.1), (0.15, 0.4), (-0.1, 0.3), (0.3, 0.2)):
        found = root(conditions, start, options={"xtol": 1e-10, "factor": 0.1, "eps": 1e-11, "maxfev": 200})
        T, rho = map(float, np.exp(found.x) * (T_start, rho_start))
        if abs(found.fun).max() < 1e-7 and any(flash.is_one_phase(T * factor, rho) for factor in (1.001, 0.999)):
            return T, flash.stability_matrix(T, rho, z)[0], rho
    raise StateError("No stable critical point was found for this mixture; not every mixture has one")


class WithCriticalPoint(dict[str, float]):
    """Constants, to which the critical ones are added when they are first asked for."""

    def __init__(self, constants: dict[str, float], flash: Any) -> None:
        super().__init__(constants)
        self.flash = flash

    def __contains__(self, key: object) -> bool:
        return key in KEYS or super().__contains__(key)

    def __missing__(self, key: str) -> float:
        if key not in KEYS:
            raise KeyError(key)
        T, p, rho = critical_point(self.flash, self["T_reducing"], self["rhomolar_reducing"])
        self.update(zip(KEYS, (T, p, rho, rho * self["molar_mass"]), strict=True))
        return self[key]
