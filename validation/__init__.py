"""The runs behind docs/validation.md, and the tables and plots made from them. `make validate` drives it."""
