cimport cython
from pyprops.mixtures.phase_map.isobar_table cimport IsobarTable, Spot
from pyprops.mixtures.phase_map.temperature_band cimport TemperatureBand
from pyprops.mixtures.system cimport System
from pyprops.mixtures.tp_flash.tangent_plane cimport TangentPlaneTest
from pyprops.model.types cimport Scratch, State

cdef enum:
    COLUMNS = 128  # of temperature
    LEVELS = 80    # of pressure
    MARKS = 11392  # COLUMNS LEVELS + (LOW_ROWS + 3) NODES, and a few

# The effort of the calls that a map could have spared, and what has gone into the map. Threads add to both without a
# lock, since a lost update only shifts when work is done.
cdef struct Account:
    long long spent, invested

@cython.final
cdef class Cells:
    cdef System system
    cdef TemperatureBand band
    cdef IsobarTable table
    cdef Account* account
    cdef double log_T_low, log_p_low
    cdef unsigned char nodes[MARKS]
    cdef unsigned char cells[MARKS]

    cdef bint _is_plain_at(self, int level, int column, Scratch* scratch) noexcept nogil
    cdef bint _is_plain_split(self, int row, int k, Scratch* scratch) noexcept nogil
    cdef int _mark_of_node(self, bint split, int row, int column, Scratch* scratch) noexcept nogil
    cdef bint _is_proved(self, bint split, int row, int column, Scratch* scratch) noexcept nogil
    cdef bint outside_is_proved(self, double log_T, double log_p, Scratch* scratch) noexcept nogil
    cdef bint inside_is_proved(self, Spot* spot, Scratch* scratch) noexcept nogil

cdef bint can_afford(Account* account) noexcept nogil
cdef bint _is_plain(System system, State* state, TangentPlaneTest* test) noexcept nogil
cdef int _place(bint split, int row, int column) noexcept nogil
