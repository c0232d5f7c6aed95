cimport cython
from pyprops.mixtures.system cimport System
from pyprops.model.contract cimport Flash
from pyprops.model.types cimport Inputs, Phase, Scratch, State
from pyprops.numerics.roots cimport Search

@cython.final
cdef class MixtureFlash(Flash):
    cdef System system

    cdef int _solve(self, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
    cdef int _branch(self, Inputs* inputs) noexcept nogil
    cdef void _single(self, State* state) noexcept nogil
    cdef int _any(self, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
    cdef int _quality(self, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
    cdef bint _sweep(self, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
    cdef bint _finish(self, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
    cdef bint _bridge(self, Inputs* inputs, State* low, State* high, Scratch* scratch, State* state) noexcept nogil
    cdef int _search(self, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
    cdef int _bare(self, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
    cdef void _flag(self, State* state) noexcept nogil
