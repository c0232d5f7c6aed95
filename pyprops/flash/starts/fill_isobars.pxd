from pyprops.flash.pure_fluid cimport PureFluid
from pyprops.flash.starts.isobar_grid cimport IsobarGrid

cdef void _fill_row(IsobarGrid isobar_grid, PureFluid fluid, int row, double p) noexcept nogil
cdef void fill_isobar_grid(IsobarGrid isobar_grid, PureFluid fluid) noexcept nogil
