"""Strength, fatigue life and failure mode of fibre metal laminates."""
