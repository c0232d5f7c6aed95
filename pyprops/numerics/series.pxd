# A function of one variable x, with x^k times its derivatives.
cdef struct Series:
    double v, d1, d2, d3

cdef Series monomial(double value, double m) noexcept nogil
cdef Series add_scaled(Series y, double a, Series x) noexcept nogil
cdef Series times(Series x, Series y) noexcept nogil
cdef Series through(Series x, double f, double f1, double f2, double f3) noexcept nogil
