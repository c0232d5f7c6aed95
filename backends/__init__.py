"""The physics, a subpackage a model family. pyprops.resolve.registry imports each on first use."""
