cimport cython
from pyprops.model.types cimport Phase, State
from pyprops.properties.model cimport Model

ctypedef double (*Formula)(Model model, State* state, Phase* phase) noexcept nogil

cdef enum:
    CONSTANT     # of the fluid
    VARIABLE     # a state variable, by the lever rule in two phases
    OF_STATE     # a formula that holds in one phase and two
    OF_PHASE     # a formula for one phase, which may be saturated
    OF_SURFACE   # a formula for the interface of two phases
    PARTIAL      # a derivative: of the phase, or of the two-phase state inside the dome
    SATURATION   # a derivative along the saturation curve
    IN_DOME      # a derivative of the two-phase state, at its edges too
    SLOPE        # a derivative by the inputs of a call, on any model

# What a SLOPE may be taken of, beyond the variables of model/types.pxd.
cdef enum:
    OF_Z = 100
    OF_COMPRESSIBILITY, OF_EXPANSION, OF_EXPONENT, OF_JOULE_THOMSON, OF_PRANDTL, OF_CORRELATION, OF_TENSION

cdef struct Recipe:
    int kind
    int order          # of the derivatives that the phase must have
    int mass           # the power of the molar mass that turns the molar value into the output
    void* correlation  # that takes the place of a formula, if any; the model keeps it alive
    Formula formula
    double constant
    int variables[5]   # of, by, held; then by, held for a second derivative

# One output of a call.
cdef struct Step:
    Recipe recipe
    int echo      # 1 or 2 if the output is that input
    bint lacking  # in this model

ctypedef Recipe* RecipeRef

@cython.final
cdef class Output:
    cdef Recipe recipe
    cdef readonly object key, name, aliases, unit, description
    cdef readonly tuple needs
    cdef Recipe prepare(self, Model model) except *
    cdef Recipe _prepare(self, Model model) except *
    cdef Recipe _of_explicit(self, Model model) except *
