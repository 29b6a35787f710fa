"""The ways from a case to its result. `method.py` is what each provides, and `glareccx/registry.py` lists them."""
