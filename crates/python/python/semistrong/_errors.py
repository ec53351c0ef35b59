"""The package's own exception."""


class InvalidColoring(ValueError):
    """A coloring is not of its kind, or not of this graph. The message names the edge at fault."""

    __module__ = "semistrong"
