"""Figures of a case and its result, and the page that holds them."""
