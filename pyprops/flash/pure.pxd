cimport cython
from pyprops.flash.pure_fluid cimport Fluid
from pyprops.flash.saturation.pseudo_pure cimport Glide
from pyprops.flash.starts.isentrope_grid cimport Isentropes
from pyprops.flash.starts.isochore_grid cimport Isochores
from pyprops.flash.starts.isobar_grid cimport Seeds
from pyprops.flash.starts.tie_lines cimport TieLines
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
