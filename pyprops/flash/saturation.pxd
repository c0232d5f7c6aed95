cimport cython
from pyprops.flash.maxwell cimport Tracer
from pyprops.model.contract cimport Equation
from pyprops.model.types cimport Phase, State
from pyprops.numerics.chebyshev cimport Piecewise

cdef enum:
    LOG_P, RHO_LIQUID, LOG_RHO_VAPOUR, H_LIQUID, H_VAPOUR, S_LIQUID, S_VAPOUR

cdef class Saturation:
    cdef Equation equation
    cdef readonly double T_critical, p_critical, rho_critical
    cdef readonly double T_lowest, p_lowest  # where the curve ends, below the triple point
    cdef readonly double T_highest           # where it ends above: T_critical, unless the equation is faulty
    cdef void at_T(self, double T, State* state) noexcept nogil
    cdef void at_p(self, double p, State* state) noexcept nogil

@cython.final
cdef class MaxwellSaturation(Saturation):
    cdef readonly Piecewise table, inverse
    cdef Phase critical
    cdef void _row(self, Phase* liquid, Phase* vapour, double* row) noexcept nogil
    cdef bint _fit(self, Tracer tracer, double lo, double hi, int depth) noexcept
    cdef void _close(self, Tracer tracer) noexcept
    cdef void _invert(self) noexcept
