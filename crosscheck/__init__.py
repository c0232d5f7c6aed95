"""Comparisons with CoolProp, published tables and measurements, and benchmarks."""

from pyprops.crosscheck.comparison import Comparison
from pyprops.crosscheck.limits import Limit, effective_limit
from pyprops.crosscheck.models import compare_models
from pyprops.crosscheck.report.document import Report, load_report
from pyprops.crosscheck.tabulated import compare_table
from pyprops.crosscheck.validation import validate

__all__ = [
    "Comparison",
    "Limit",
    "Report",
    "compare_models",
    "compare_table",
    "effective_limit",
    "load_report",
    "validate",
]
