cimport cython
from pyprops.flash.saturation.pseudo_pure_fits cimport DomeFits
from pyprops.model.contract cimport Saturation
from pyprops.model.curve cimport Curve
from pyprops.model.types cimport Inputs, Phase, State

@cython.final
cdef class PseudoPureDome(Saturation):
    cdef Saturation own
    cdef Curve bubble, dew
    cdef readonly DomeFits isotherms, isobars
    cdef readonly double T_join
    cdef bint narrow
    cdef double offsets[2]

    cdef bint _joins(self, double T) noexcept nogil
    cdef double pressure(self, double T, bint vapour) noexcept nogil
    cdef double slope(self, double T, bint vapour, int order) noexcept nogil
    cdef double _temperature(self, double p, bint vapour) noexcept nogil
    cdef void _phase(self, double T, double p, bint vapour, Phase* phase) noexcept nogil
    cdef void share_pressure(self, Inputs* inputs, State* state) noexcept nogil
