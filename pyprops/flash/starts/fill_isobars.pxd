from pyprops.flash.pure_fluid cimport Fluid
from pyprops.flash.starts.isobar_grid cimport Seeds

cdef void _fill_row(Seeds seeds, Fluid fluid, int row, double p) noexcept nogil
cdef void fill_seeds(Seeds seeds, Fluid fluid) noexcept nogil
