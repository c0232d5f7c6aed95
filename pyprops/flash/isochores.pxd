cimport cython
from pyprops.flash.fluid cimport Fluid

cdef enum:
    ISOCHORES = 64
    NODES = 32

cdef enum:
    OF_T, OF_P, OF_H, OF_S, OF_U, KINDS

@cython.final
cdef class Isochores:
    cdef double R, per_density
    cdef double nodes[ISOCHORES][KINDS][NODES]
    cdef void fill(self, Fluid fluid, double densest) noexcept nogil
    cdef double temperature(self, double rho, int variable, double value) noexcept nogil

cdef double _leaves_dome(Fluid fluid, double rho) noexcept nogil
