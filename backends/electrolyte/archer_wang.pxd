from pyprops.model.contract cimport Correlation
from pyprops.numerics.taylor cimport Taylor

cdef enum:
    PERMITTIVITY, OSMOTIC, ENTHALPY, VOLUME, HEAT_CAPACITY

cdef Taylor permittivity(Taylor T, Taylor p, Taylor rho) noexcept nogil

cdef class ArcherWang(Correlation):
    cdef int which
