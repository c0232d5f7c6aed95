cimport cython
from pyprops.flash.starts.isobar_grid cimport LOW_ROWS
from pyprops.mixtures.envelope.boundary cimport Envelope
from pyprops.mixtures.system cimport System
from pyprops.model.types cimport Inputs, Scratch, State, VARIABLES

cdef enum:
    NODES = 24

# A place between two rows and between two nodes.
cdef struct Spot:
    int row, node
    double up     # towards the next row
    double along  # towards the next node; outside [0, 1] beyond the ends of the rows

ctypedef Spot* SpotRef

@cython.final
cdef class IsobarTable:
    cdef System system
    cdef int size  # of a point
    cdef double log_p[LOW_ROWS]
    cdef double T_ends[LOW_ROWS][2]  # of the cold end and the hot; NaN where the envelope has none
    cdef double values[LOW_ROWS][VARIABLES][NODES]
    cdef bint filled[LOW_ROWS]
    cdef bint ordinary[LOW_ROWS]  # Q rises from 0 to 1
    cdef double* points

    cdef bint _end(self, Envelope envelope, int j, double p, Scratch* scratch, State* state) noexcept
    cdef void fill_row(self, Envelope envelope, int row, Scratch* scratch) noexcept
    cdef bint _move(self, double h, Scratch* scratch, State* state) noexcept nogil
    cdef bint _march(self, int row, double h_cold, Scratch* scratch, State* state) noexcept nogil
    cdef double _at(self, Spot* spot, int variable, int k) noexcept nogil
    cdef double _find(self, Spot* spot, int variable, double value, int other) noexcept nogil
    cdef bint on_isobar(self, double log_p, int variable, double value, Spot* spot) noexcept nogil
    cdef bint across(self, Inputs* inputs, Spot* spot) noexcept nogil
    cdef void interpolate(self, Spot* spot, double* u) noexcept nogil
    cdef double* node(self, int row, int k) noexcept nogil

cdef double _scaled(int variable, double value) noexcept nogil
cdef bint is_beside_dome(Spot* spot) noexcept nogil
