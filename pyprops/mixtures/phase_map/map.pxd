cimport cython
from pyprops.flash.starts.isentrope_grid cimport Isentropes
from pyprops.flash.starts.isobar_grid cimport LOW_ROWS, Seeds
from pyprops.mixtures.phase_map.temperature_band cimport Band
from pyprops.mixtures.phase_map.isobar_table cimport NODES, Isobars, Spot
from pyprops.mixtures.system cimport Guide, System
from pyprops.model.types cimport Inputs, Scratch, State

cdef enum:
    COLUMNS = 128  # of temperature
    LEVELS = 80    # of pressure
    MARKS = 11264  # COLUMNS LEVELS + LOW_ROWS NODES, and a few

@cython.final
cdef class PhaseMap(Guide):
    cdef System system
    cdef Band band
    cdef Isobars isobars
    cdef Seeds seeds
    cdef Isentropes isentropes
    cdef double log_T_low, log_p_low
    cdef unsigned char nodes[MARKS]
    cdef unsigned char cells[MARKS]

    cdef void _sow(self, int row, Scratch* scratch) noexcept nogil
    cdef bint _agrees(self, int level, int column, Scratch* scratch) noexcept nogil
    cdef bint _is_stable(self, int row, int k, Scratch* scratch) noexcept nogil
    cdef bint _is_proved(self, bint split, int row, int column, Scratch* scratch) noexcept nogil
    cdef bint _is_clear(self, double log_T, double log_p, Scratch* scratch) noexcept nogil
    cdef bint _is_gas(self, double T, double log_rho) noexcept nogil
    cdef bint _vouches_split(self, Scratch* scratch, State* state) noexcept nogil
    cdef bint _from_isobars(self, Inputs* inputs, Spot* spot, Scratch* scratch, State* state) noexcept nogil
    cdef bint _from_seed(self, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
    cdef bint solve(self, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
