"""What is learnt about one composition that is used often."""
