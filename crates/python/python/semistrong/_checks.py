"""Checks of numeric arguments, so that a bad one is a ValueError that names it."""

import operator

#: The highest color or demand that the native module can hold. It has lower limits of its own.
MAX_NUMBER = 2**32 - 1


def whole(name: str, value: int, least: int = 0, most: int = 2**64 - 1) -> int:
    number = operator.index(value)
    if not least <= number <= most:
        raise ValueError(f"{name} must be from {least} to {most}, not {number}")
    return number


def seconds(time_limit: float | None) -> float | None:
    # Written so that NaN fails too.
    if time_limit is not None and not time_limit >= 0:
        raise ValueError(f"time_limit must be at least 0 seconds, not {time_limit}")
    return time_limit
