cimport cython

cdef enum:
    MAX_TERMS = 64

# Powers of z = (T - centre) scale, lowest first, with zeros to an even count.
cdef struct Polynomial:
    int count
    double centre, scale
    double c[MAX_TERMS]

ctypedef Polynomial* PolynomialRef

cdef inline double at(Polynomial* f, double T) noexcept nogil:
    """Horner's rule on the even and the odd powers side by side."""
    cdef double z = (T - f.centre) * f.scale, z2 = z * z, even = 0.0, odd = 0.0
    cdef int k = f.count - 2
    while k >= 0:
        even, odd = even * z2 + f.c[k], odd * z2 + f.c[k + 1]
        k -= 2
    return even + z * odd

cdef double slope_at(Polynomial* f, double T) noexcept nogil
cdef void store(Polynomial* f, object c, double centre, double scale) except *
cdef void differentiate(Polynomial* f, Polynomial* out) except *

@cython.final
cdef class Fit:
    cdef int form
    cdef Polynomial sum
    cdef readonly list coefficients
    cdef double evaluate(self, double T) noexcept nogil
    cdef double slope(self, double T) noexcept nogil
