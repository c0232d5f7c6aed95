"""The contract between the physics in pyprops.backends and the solvers, properties and API."""
