"""Envelopes and critical points in the layout of CoolProp's classes."""

from importlib import import_module
from typing import Any, NamedTuple


class PhaseEnvelopeData:
    """CoolProp's layout: "vap" and `y` are the feed on both lines, and "liq" and `x` the phase that begins to form."""

    def __init__(self, envelope: Any = None) -> None:
        np = import_module("numpy")
        columns: dict[str, Any] = dict.fromkeys(_COLUMNS, np.empty(0))
        if envelope is not None:
            keep = ~np.isnan(envelope.Q)
            x = envelope.new_fractions.T
            y = np.outer(envelope.fractions, np.ones(len(keep)))
            own = {name: getattr(envelope, source) for name, source in _SOURCES.items()}
            own |= {"x": x, "y": y, "K": np.divide(y, x, out=np.ones_like(x), where=x > 0)}
            own |= {name: np.log(own[name[2:]]) for name in _COLUMNS if name.startswith("ln")}
            columns |= {name: values[..., keep] for name, values in own.items()}
        self.__dict__.update({name: values.tolist() for name, values in columns.items()})


_SOURCES = {"T": "T", "p": "p", "Q": "Q"} | {
    f"{key}_{side}": prefix + key
    for key in ("rhomolar", "hmolar", "smolar")
    for side, prefix in (("vap", ""), ("liq", "new_"))
}
_COLUMNS = (
    *_SOURCES,
    *"x y K lnK lnT lnp lnrhomolar_liq lnrhomolar_vap speed_sound_vap".split(),
    *(f"{key}_{side}" for key in ("cpmolar", "cvmolar", "viscosity", "conductivity") for side in ("liq", "vap")),
)


class CriticalState(NamedTuple):
    """A critical point: T in K, p in Pa and the density in mol/m3."""

    T: float
    p: float
    rhomolar: float
    stable: bool = True
