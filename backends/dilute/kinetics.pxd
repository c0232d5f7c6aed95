cimport cython
from pyprops.backends.dilute.integrals cimport Omega
from pyprops.model.contract cimport Correlation, Flash
from pyprops.model.types cimport MAX_COMPONENTS, MAX_PAIRS

@cython.final
cdef class Gas:
    cdef readonly double T_min, T_max
    cdef int count
    cdef double M, volume
    cdef object kept
    cdef double x[MAX_COMPONENTS]
    cdef double m[MAX_COMPONENTS]
    cdef double sigma[MAX_PAIRS]
    cdef double well[MAX_PAIRS]
    cdef void* sources[MAX_PAIRS]

    cdef Omega omega(self, int i, int j, double T) noexcept nogil
    cdef double swept(self, int i, int j, double T) noexcept nogil
    cdef double viscosity(self, double T) noexcept nogil
    cdef double diffusion(self, double T, double p) noexcept nogil
    cdef double thermal_diffusion(self, double T) noexcept nogil

cdef class Kinetic(Correlation):
    cdef Gas gas
    cdef int which

cdef class IdealFlash(Flash):
    cdef Gas gas
    cdef double p_max
