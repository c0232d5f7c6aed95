cimport cython
from pyprops.mixtures.system cimport System
from pyprops.model.contract cimport Correlation, Equation
from pyprops.model.mixture cimport Mixture
from pyprops.model.types cimport Phase
from pyprops.properties.model cimport Model

@cython.final
cdef class Borrowed(Correlation):
    cdef Model lender
    cdef System system
    cdef Correlation correlation
    cdef Equation equation
    cdef Mixture mixture
    cdef bint of_surface

    cdef bint _twin(self, Phase* phase, Phase* out) noexcept nogil
