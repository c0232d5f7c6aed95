cimport cython
from pyprops.flash.fluid cimport Fluid
from pyprops.flash.glide cimport Glide
from pyprops.flash.isentropes cimport Isentropes
from pyprops.flash.isochores cimport Isochores
from pyprops.flash.seeds cimport Seeds
from pyprops.flash.ties cimport TieLines
from pyprops.model.contract cimport Flash
from pyprops.model.types cimport Inputs, Scratch, State

@cython.final
cdef class PureFlash(Flash):
    cdef readonly Fluid fluid
    cdef Seeds seeds
    cdef Isochores isochores
    cdef Isentropes isentropes
    cdef TieLines ties
    cdef list isotherms
    cdef void* grids[3]  # the same, for h, s and u
    cdef readonly Glide glide
    cdef bint faulty

    cdef bint _stable_sides(self, State* state) noexcept nogil
    cdef int _equilibrium(self, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
    cdef int _imposed(self, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
