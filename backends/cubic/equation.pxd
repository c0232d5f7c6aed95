cimport cython
from pyprops.model.contract cimport Equation
from pyprops.model.ideal_gas cimport IdealGas
from pyprops.model.mixture cimport Mixture
from pyprops.model.types cimport MAX_COMPONENTS, MAX_PAIRS, Jet, Scratch
from pyprops.numerics.series cimport Series

cdef Series _logarithm(double u) noexcept nogil
cdef Series _attraction(double rho, double b, double d1, double d2) noexcept nogil
cdef void _assemble(Series A, double rho, double b, double d1, double d2, Jet* out) noexcept nogil

@cython.final
cdef class PureCubic(Equation):
    cdef double a, b, m, d1, d2
    cdef IdealGas ideal_gas

    cdef Series root(self, double T) noexcept nogil

@cython.final
cdef class CubicMixture(Mixture):
    cdef double d1, d2
    cdef double b[MAX_COMPONENTS]
    cdef double affinity[MAX_PAIRS]
    cdef double level[MAX_COMPONENTS]  # sqrt(a_i) is level - fall sqrt(T)
    cdef double fall[MAX_COMPONENTS]

    cdef double covolume(self, double* x) noexcept nogil
    cdef Series* _prepare(self, double T, Scratch* scratch) noexcept nogil  # dispatch

# dispatch: gradients, reducing
