"""The two-phase density with its kink at the bubble point smoothed, after Quoilin et al., Energies 7 (2014) 1621."""

from typing import Any

from pyprops import constants as k
from pyprops.errors import InputError, UndefinedError

# (of, by, held): whether by mass, and which of the value, d/dh and d/dp is meant.
FORMS = {
    (rho, *rest): (rho, h, which)
    for rho, h in ((k.iDmass, k.iHmass), (k.iDmolar, k.iHmolar))
    for which, rest in enumerate([(rho, rho), (h, k.iP), (k.iP, h)])
}


def splined_derivative(state: Any, scratch: Any, keys: tuple[int, int, int], Q_end: float) -> float:
    """Between Q = 0 and Q_end, rho(h) is the cubic that meets the liquid's and the dome's values and slopes.

    `scratch` is a second state of the same fluid, which is overwritten.
    """
    if keys not in FORMS:
        raise InputError("The splined forms are d(D)/d(H)|P, d(D)/d(P)|H and (D, D, D), all by mass or all by mole")
    if not 0.0 <= state.Q() <= Q_end <= 1.0 or Q_end == 0.0:
        raise UndefinedError(f"The spline holds from Q=0 to Q_end={Q_end!r}, at most 1; the state has Q={state.Q():g}")
    rho, h, which = FORMS[keys]

    # At each end: h, rho and drho/dh, each with its derivative in p along the end's own line of constant quality.
    ends = []
    for Q, first, second in (
        (0.0, scratch.first_partial_deriv, scratch.second_partial_deriv),
        (Q_end, scratch.first_two_phase_deriv, scratch.second_two_phase_deriv),
    ):
        scratch.update(k.PQ_INPUTS, state.p(), Q)
        h_p = scratch.first_saturation_deriv(h, k.iP)
        slope_p = second(rho, h, k.iP, k.iP, h) + second(rho, h, k.iP, h, k.iP) * h_p
        ends.append(
            [
                (scratch.keyed_output(h), h_p),
                (scratch.keyed_output(rho), scratch.first_saturation_deriv(rho, k.iP)),
                (first(rho, h, k.iP), slope_p),
            ]
        )

    # The cubic is analytic in its ingredients, so a complex step carries their derivatives through it.
    step = 1e-30
    (h0, rho0, slope0), (h1, rho1, slope1) = (
        [complex(value, step * by_p * (which == 2)) for value, by_p in end] for end in ends
    )
    u = (complex(state.keyed_output(h), step * (which == 1)) - h0) / (h1 - h0)
    cubic = rho0 + (rho1 - rho0) * u * u * (3 - 2 * u) + (h1 - h0) * u * (1 - u) * (slope0 * (1 - u) - slope1 * u)
    return cubic.imag / step if which else cubic.real
