from pyprops.mixtures.system cimport System
from pyprops.model.types cimport Scratch

# The fluid's equilibrium at one temperature of an isobar.
cdef struct FrostStop:
    double log_T
    double supersaturation  # the highest of any solid that has a model
    int component           # whose that is
    int kind                # the count of the phases, or zero for a lone liquid
    unsigned int estimated  # a bit for each other component that may have frozen

ctypedef FrostStop* FrostStopRef

cdef void _visit(System system, double log_T, double p, Scratch* scratch, FrostStop* stop) noexcept nogil
cdef bint _bracket(System system, double p, Scratch* scratch, FrostStop* warm, FrostStop* cold) noexcept nogil
cdef bint _find(System system, double p, Scratch* scratch, FrostStop* found) noexcept nogil
