cimport cython
from pyprops.flash.starts.isobar_grid cimport LOW_ROWS
from pyprops.mixtures.envelope.boundary cimport Envelope
from pyprops.mixtures.system cimport System
from pyprops.model.types cimport VARIABLES, Inputs, Scratch, State

cdef enum:
    NODES = 24

# Between two rows and between two nodes. `t` is outside [0, 1] beyond the ends of the rows.
cdef struct Spot:
    int row, k
    double w, t

@cython.final
cdef class IsobarTable:
    cdef System system
    cdef int size
    cdef double log_p[LOW_ROWS]
    cdef double T_ends[LOW_ROWS][2]
    cdef double values[LOW_ROWS][VARIABLES][NODES]
    cdef bint filled[LOW_ROWS]
    cdef bint plain[LOW_ROWS]  # Q rises from 0 to 1
    cdef double* unknowns

    cdef bint _end(self, Envelope envelope, int j, double p, Scratch* scratch, State* state) noexcept
    cdef bint _march(self, int row, double h_cold, Scratch* scratch, State* state) noexcept nogil
    cdef double _at(self, Spot* spot, int variable, int k) noexcept nogil
    cdef double _find(self, Spot* spot, int variable, double value, int other) noexcept nogil
    cdef bint on_isobar(self, double log_p, int variable, double value, Spot* spot) noexcept nogil
    cdef bint across(self, Inputs* inputs, Spot* spot) noexcept nogil
    cdef void interpolate(self, Spot* spot, double* u) noexcept nogil
    cdef double* node(self, int row, int k) noexcept nogil

cdef double scaled(int variable, double value) noexcept nogil
