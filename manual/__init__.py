"""The tools of the manual: `make docs` builds it as a site, and `make figures` remakes the tutorial's pictures."""
