cimport cython
from pyprops.flash.starts.isentrope_grid cimport IsentropeGrid
from pyprops.flash.starts.isobar_grid cimport LOW_ROWS, IsobarGrid
from pyprops.mixtures.phase_map.temperature_band cimport TemperatureBand
from pyprops.mixtures.phase_map.isobar_table cimport NODES, IsobarTable, Spot
from pyprops.mixtures.system cimport Guide, System
from pyprops.model.types cimport Inputs, Scratch, State

cdef enum:
    COLUMNS = 128  # of temperature
    LEVELS = 80    # of pressure
    MARKS = 11264  # COLUMNS LEVELS + LOW_ROWS NODES, and a few

@cython.final
cdef class PhaseMap(Guide):
    cdef System system
    cdef TemperatureBand band
    cdef IsobarTable isobar_table
    cdef IsobarGrid isobar_grid
    cdef IsentropeGrid isentrope_grid
    cdef double log_T_low, log_p_low
    cdef unsigned char nodes[MARKS]
    cdef unsigned char cells[MARKS]

    cdef void _fill_row(self, int row, Scratch* scratch) noexcept nogil
    cdef bint _agrees(self, int level, int column, Scratch* scratch) noexcept nogil
    cdef bint _is_stable(self, int row, int k, Scratch* scratch) noexcept nogil
    cdef bint _is_proved(self, bint split, int row, int column, Scratch* scratch) noexcept nogil
    cdef bint _is_clear(self, double log_T, double log_p, Scratch* scratch) noexcept nogil
    cdef bint _is_gas(self, double T, double log_rho) noexcept nogil
    cdef bint _confirms_split(self, Scratch* scratch, State* state) noexcept nogil
    cdef bint _from_isobars(self, Inputs* inputs, Spot* spot, Scratch* scratch, State* state) noexcept nogil
    cdef bint _from_grid(self, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
    cdef bint solve(self, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
