"""Humid air as a real gas: the model of Herrmann, Kretzschmar and Gatley, ASHRAE RP-1485 (2009)."""

from pyprops.backends.humid_air.auxiliary import auxiliary, saturated_heat_capacity
from pyprops.backends.humid_air.call import AirCall
from pyprops.backends.humid_air.ingredients import Ingredients
from pyprops.backends.humid_air.keys import KEYS, find_key
from pyprops.backends.humid_air.model import HumidAir

__all__ = ["CITATION", "KEYS", "AirCall", "HumidAir", "Ingredients", "auxiliary", "find_key", "saturated_heat_capacity"]

CITATION = "Herrmann, Kretzschmar and Gatley, ASHRAE RP-1485 (2009); ice by IAPWS R10-06"
