cimport cython
from pyprops.backends.if97.regions cimport Regions

cdef enum:
    ROWS = 320
    DENSE_ROWS = 35
    CELLS = 24
    NODES = 25

cdef struct Row:
    int index
    double weight

@cython.final
cdef class Chart:
    cdef double lo[ROWS]
    cdef double hi[ROWS]
    cdef double T[ROWS][NODES]
    cdef double rho[DENSE_ROWS][NODES]
    cdef double density(self, Row row, double position) noexcept nogil
    cdef double position(self, Row row, double value) noexcept nogil
    cdef double temperature(self, Row row, double position) noexcept nogil

cdef Row find_row(double p) noexcept nogil
cdef (double, double) span(Regions regions, int region, double p) noexcept nogil
cdef void _resample(double* y, double* given, double* out) noexcept nogil
cdef double _interpolate(double* table, Row row, double position) noexcept nogil
