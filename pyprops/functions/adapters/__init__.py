"""One module for each library whose values a `Function` takes. Each is imported on first use."""
