from pyprops.numerics.series cimport Series

cdef enum:
    MAX_ROWS = 256

cdef struct Omega:
    double O11, O22, A, B, C, E

cdef class Integrals:
    cdef readonly double lowest, highest
    cdef Omega at(self, double T_star) noexcept nogil

cdef class Correlated(Integrals):
    cdef double rho, log_V0
    cdef double a[3]
    cdef double b[3]

cdef class Tabulated(Integrals):
    cdef int count
    cdef double knots[MAX_ROWS]
    cdef double pieces[MAX_ROWS][6][4]

cdef Series _polynomial(double* c, int count, double x) noexcept nogil
cdef Series _logarithm(Series y) noexcept nogil
