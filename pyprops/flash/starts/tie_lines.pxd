cimport cython
from pyprops.flash.pure_fluid cimport PureFluid
from pyprops.model.types cimport State

cdef enum:
    TIES = 65

# The volume, h, s and u of a liquid, and how much more its vapour has.
cdef struct Tie:
    double T
    double liquid[4]
    double rise[4]
    double per_rise[4]

@cython.final
cdef class TieLines:
    cdef Tie ties[TIES]
    cdef void fill(self, PureFluid fluid) noexcept nogil
    cdef double _quality(self, int k, int lever, double amount) noexcept nogil
    cdef double _value(self, int k, double Q, int variable) noexcept nogil
    cdef bint solve(self, PureFluid fluid, int lever, double amount, int variable, double value, State* state) noexcept nogil
    cdef bint is_under_bubble_line(self, double s, int variable, double value) noexcept nogil
