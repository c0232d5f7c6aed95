cimport cython
from pyprops.model.contract cimport Saturation
from pyprops.model.types cimport State
from pyprops.numerics.chebyshev cimport Piecewise

# The first two are ln p on an isotherm, and T on an isobar.
cdef enum:
    FREE_LIQUID, FREE_VAPOUR, RHO_LIQUID, LOG_RHO_VAPOUR, H_LIQUID, H_VAPOUR, S_LIQUID, S_VAPOUR

@cython.final
cdef class DomeFits:
    cdef Piecewise table
    cdef bint of_isobars
    cdef double R, M, T_critical, p_critical, rho_critical
    cdef readonly double lowest, highest
    cdef void _sample(self, Saturation saturation, double x, double* row) noexcept nogil
    cdef bint _fit(self, Saturation saturation, double lo, double hi, int depth) noexcept nogil
    cdef bint read(self, double given, State* state) noexcept nogil
