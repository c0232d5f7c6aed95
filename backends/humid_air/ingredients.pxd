cimport cython
from pyprops.backends.if97.regions cimport Regions
from pyprops.model.contract cimport Equation, Saturation

cdef enum:
    B_AA, B_AW, B_WW, C_AAA, C_AAW, C_AWW, C_WWW

cdef enum:
    H_AIR, H_WATER, S_AIR, S_WATER, CP_AIR, CP_WATER

# Of ice or liquid water. Three values in a row are at its vapour pressure, and one and two STEPs above.
cdef enum:
    P_SATURATION, P_OWN, HENRY, VOLUME
    COMPRESSIBILITY = 6

cdef double R, R_WATER, R_AIR, M_WATER, M_AIR, RATIO, T_TRIPLE, STEP

@cython.final
cdef class Ingredients:
    cdef Equation air, water
    cdef Saturation saturation
    cdef Regions industrial
    cdef list series
