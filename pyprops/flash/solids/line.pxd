cimport cython
from pyprops.model.contract cimport Equation
from pyprops.model.solid cimport Solid
from pyprops.model.types cimport Phase, Scratch, State, VARIABLES
from pyprops.numerics.chebyshev cimport Piecewise

cdef enum:
    PIECES = 16
    STOPS = 33  # two to a piece

# A line is fitted in x, which is ln p for sublimation and p for melting.
@cython.final
cdef class SolidLine:
    cdef Equation equation
    cdef Solid solid
    cdef bint melts
    cdef Piecewise fit
    cdef double x_low, x_high
    cdef int stops                     # fewer than STOPS if the fluid's equation ends first
    cdef double places[STOPS]          # of the stops
    cdef double sides[VARIABLES][2][STOPS]  # each variable of the solid and of the fluid; the volume for the density
    cdef double least[VARIABLES][2]
    cdef double most[VARIABLES][2]
    cdef bint _solve(self, double x, Phase* solid, Phase* fluid) noexcept nogil
    cdef void _tabulate(self) noexcept nogil
    cdef void at(self, double x, State* state) noexcept nogil
    cdef void at_p(self, double p, State* state) noexcept nogil
    cdef bint spans(self, int variable, double value) noexcept nogil

cdef void evaluate_solid(Equation equation, Solid solid, double T, double p, Scratch* scratch, Phase* phase) noexcept nogil
cdef double additive(int variable, double value) noexcept nogil
