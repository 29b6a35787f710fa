"""Laminate theory, stress measures, K and G, and net sections. Nothing here solves or stores."""
