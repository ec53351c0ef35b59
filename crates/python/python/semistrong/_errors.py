"""The package's own exceptions."""


class InvalidColoring(ValueError):
    """A coloring is not of its kind, or not of this graph. The message names the edge at fault."""

    __module__ = "semistrong"


class InvalidCertificate(ValueError):
    """A certificate is false, or is not about these graphs."""

    __module__ = "semistrong"


class CheckUnfinished(RuntimeError):
    """A limit ended a check, so the certificate may be true or false."""

    __module__ = "semistrong"
