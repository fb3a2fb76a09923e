"""Where each method's error comes from."""
