from pyprops.backends.humid_air.model cimport Air, HumidAir

# The saturated side of the wet bulb's balance, times the share of dry air there, so that it stays finite on boiling.
cdef struct Wick:
    double dry, level, water

ctypedef Wick* WickRef

cdef double _excess(HumidAir model, Air* air, double T, double y) noexcept nogil
cdef double dew_point(HumidAir model, double p, double y) noexcept nogil
cdef Wick wick_at(HumidAir model, double p, double T) noexcept nogil
cdef double imbalance(Wick* wick, double H, double W) noexcept nogil
cdef double wet_bulb(HumidAir model, Air* air) noexcept nogil
