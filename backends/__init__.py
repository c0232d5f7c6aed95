"""The physics, a subpackage a model family. pyprops.api.registry imports each on first use."""
