cimport cython
from pyprops.mixtures.envelope.boundary cimport Envelope

cdef enum:
    BAND_ROWS = 2048
    BAND_EDGES = 2049

# In logarithms. Beyond either temperature a state is outside the envelope. rho_hot is the least density on it.
cdef struct Row:
    float T_cold, T_hot, rho_hot

@cython.final
cdef class TemperatureBand:
    cdef Row rows[BAND_ROWS]
    cdef double low, high, scale  # of ln p
    cdef double T_top             # at the highest pressure
    cdef Row above
    cdef Row* row(self, double log_p) noexcept nogil
    cdef int _place(self, double log_p) noexcept nogil
