cimport cython
from pyprops.flash.pure cimport PureFlash
from pyprops.flash.solids.line cimport SolidLine
from pyprops.model.contract cimport Equation, Flash, Saturation
from pyprops.model.solid cimport Solid
from pyprops.model.types cimport Inputs, State

@cython.final
cdef class SolidsFlash(Flash):
    cdef Equation equation
    cdef readonly Solid solid
    cdef PureFlash plain, fluid  # with the published guards, and with guards that give way
    cdef SolidLine sublimation, melting
    cdef State triple
    cdef readonly double T_triple, p_triple, p_lowest
    cdef double T_hottest, melting_slope  # no solid is warmer than the first, or than T_triple + melting_slope p
    cdef bint floats                      # on its liquid
    cdef bint _line_at(self, double p, State* state) noexcept nogil
    cdef double _melts_at(self, double p) noexcept nogil
    cdef bint _may_be_alone(self, int variable, double value) noexcept nogil
    cdef double _first_temperature(self, Inputs* inputs) noexcept nogil
    cdef bint _alone(self, Inputs* inputs, State* state) noexcept nogil
    cdef int _at_T_and_p(self, Inputs* inputs, State* state) noexcept nogil
    cdef bint _on_isobar(self, Inputs* inputs, State* state) noexcept nogil
    cdef bint _with_solid(self, Inputs* inputs, State* state) noexcept nogil
    cdef bint _at_melting_point(self, Inputs* inputs, State* state) noexcept nogil
    cdef int _without_solid(self, Inputs* inputs, State* state) noexcept nogil
    cdef bint _solid_comes_first(self, Inputs* inputs) noexcept nogil
    cdef int _with_least_solid(self, Inputs* inputs, State* state) noexcept nogil
    cdef int _solve(self, Inputs* inputs, State* state) noexcept nogil

cdef bint _find_triple_point(Equation equation, Saturation saturation, Solid solid, State* state) noexcept nogil
cdef void _set_solid(State* state) noexcept nogil
