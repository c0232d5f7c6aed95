cimport cython
from pyprops.model.solid cimport Solid
from pyprops.numerics.series cimport Series

@cython.final
cdef class DryIce(Solid):
    cdef double energy, T0, p0, exponent
    cdef double g[11]
    cdef double a[9]
    cdef double k[3]
    cdef double heat_at_T0, softening_at_T0, compression_at_p0
    cdef Series _heat(self, double t) noexcept nogil
    cdef Series _softening(self, double t) noexcept nogil
    cdef double heat_slope_at_T0

cdef Series _log_of_quadratic(double t, double b, double c) noexcept nogil
cdef Series _arctangent(double t, double b, double c) noexcept nogil
cdef Series _oscillator(double t, double c) noexcept nogil
cdef Series _by_temperature(Series x, double factor, double T0) noexcept nogil
