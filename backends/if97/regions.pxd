cimport cython
from pyprops.backends.if97.boundaries cimport Boundaries
from pyprops.backends.if97.polynomial cimport Polynomial
from pyprops.model.contract cimport Equation, Saturation
from pyprops.model.types cimport Jet, Phase, State

@cython.final
cdef class Region3(Equation):
    cdef Polynomial sum
    cdef double log_delta

@cython.final
cdef class Regions(Saturation):
    cdef Boundaries boundaries
    cdef Polynomial liquid, gas, gas_ideal, hot, hot_ideal
    cdef double R, M
    cdef void gibbs(self, int region, double T, double p, bint full, Jet* g) noexcept nogil
    cdef void from_gibbs(self, int region, double T, double p, Jet* g, Phase* phase) noexcept nogil
    cdef void basic(self, int region, double T, double p, Phase* phase) noexcept nogil
    cdef void full(self, int region, double T, double p, Phase* phase) noexcept nogil
    cdef void at_density(self, double T, double rho, Phase* phase) noexcept nogil
    cdef bint dense(self, double T, double p, bint liquid, Phase* phase) noexcept nogil
    cdef void complete(self, Phase* phase) noexcept nogil
    cdef void coexisting(self, double T, double p, bint cold, State* state) noexcept nogil
    cdef void single(self, State* state) noexcept nogil

cdef void _rescale(Jet* g, double by_x, double by_y, bint full) noexcept nogil
