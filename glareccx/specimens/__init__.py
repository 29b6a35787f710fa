"""The shapes. `case/specimen.py` is what each provides, and `glareccx/registry.py` lists them."""
