cimport cython
from pyprops.model.contract cimport Correlation, Equation
from pyprops.model.types cimport State

cdef enum:
    VISCOUS, THERMAL

@cython.final
cdef class Component:
    cdef Equation equation
    cdef Correlation gas_viscosity, gas_conductivity
    cdef readonly double M, T_critical, p_critical, rho_critical
    cdef double s_ref, s_max
    cdef double limits[2][2]
    cdef double edges[2][2]
    cdef double polynomials[2][5]
    cdef double v[3]
    cdef double k[4]

    cdef double _shape(self, int which, double T) noexcept nogil
    cdef double _polynomial(self, int which, double T) noexcept nogil
    cdef double _inside(self, int which, double T) noexcept nogil
    cdef double gas(self, int which, double T) noexcept nogil
    cdef double V(self, double s) noexcept nogil
    cdef double K(self, double s) noexcept nogil

cdef double collisions(double t) noexcept nogil
cdef double thin(Correlation correlation, Equation equation, double T) noexcept nogil
