cimport cython
from pyprops.flash.saturation.maxwell cimport MaxwellTracer
from pyprops.model.contract cimport Equation, Saturation
from pyprops.model.types cimport Phase, State
from pyprops.numerics.chebyshev cimport Piecewise

cdef enum:
    LOG_P, RHO_LIQUID, LOG_RHO_VAPOUR, H_LIQUID, H_VAPOUR, S_LIQUID, S_VAPOUR

@cython.final
cdef class MaxwellSaturation(Saturation):
    cdef readonly Piecewise table, inverse
    cdef Phase critical
    cdef void _row(self, Phase* liquid, Phase* vapour, double* row) noexcept nogil
    cdef bint _fit(self, MaxwellTracer tracer, double lo, double hi, int depth, double before) noexcept
    cdef void _close(self, MaxwellTracer tracer) noexcept
    cdef void _invert(self) noexcept
