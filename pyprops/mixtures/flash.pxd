cimport cython
from pyprops.mixtures.phase_map.map cimport PhaseMap
from pyprops.mixtures.system cimport System
from pyprops.model.contract cimport Flash
from pyprops.model.types cimport Inputs, Scratch, State

@cython.final
cdef class MixtureFlash(Flash):
    cdef readonly System system
    cdef PhaseMap phase_map
    cdef long long uses, calls  # at this composition: all, and those that test stability

    cdef int _solve(self, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
    cdef int _bare(self, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
    cdef void _flag(self, State* state) noexcept nogil
    cdef int _any(self, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
    cdef void _prefer_thawed(self, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
    cdef int _quality(self, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
    cdef bint _sweep(self, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
