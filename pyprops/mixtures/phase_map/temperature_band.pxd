cimport cython
from pyprops.mixtures.envelope.boundary cimport Envelope, Sample

cdef enum:
    BAND_ROWS = 2048
    BAND_EDGES = 2049
    SPARE_ROWS = 4  # above the highest pressure of the envelope

# In logarithms. Beyond either temperature a state is outside the envelope. rho_hot is the least density on it.
cdef struct Row:
    float T_cold, T_hot, rho_hot

@cython.final
cdef class TemperatureBand:
    cdef Row rows[BAND_ROWS]
    cdef double low, high, scale  # of ln p
    cdef double T_top             # at the highest pressure
    cdef bint closed              # the line came down again
    cdef Row above
    cdef void _measure(self, Envelope envelope) noexcept
    cdef void _enclose(self, Envelope envelope, int* crossings) noexcept
    cdef void _open_untraced(self, Sample foot, int* crossings) noexcept
    cdef Row* row(self, double log_p) noexcept nogil
    cdef int _place(self, double log_p) noexcept nogil
