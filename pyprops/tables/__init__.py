"""The one reader of users' tables: CSV, tab-separated text and xlsx, with units in the headers."""

from pyprops.tables.table import BadRow, Column, Table, read_table

__all__ = ["BadRow", "Column", "Table", "read_table"]
