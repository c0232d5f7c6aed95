"""The flash of mixtures, for any model that meets the Mixture contract."""
