"""Speed and memory, measured beside CoolProp in the same run."""
