"""What a run leaves in its folder, and the typed result that reads it."""

from glareccx.results.result import Result, load_result

__all__ = ["Result", "load_result"]
