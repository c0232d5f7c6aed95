"""What all comparisons share: verdicts, scales, sampled states, reference tables and the real CoolProp."""
