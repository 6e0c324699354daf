"""Shapes."""
import math
from typing import (
    Final,
)

# Turns in radians.
TAU: Final = 2 * math.pi


@dataclass(
    frozen=True,
)
class Circle(Shape):
    r"""
    A round shape.

def not_a_function():
    """
    radius = 1

    @property
    def area(self):
        """The area."""
        text = """
class NotAClass:
"""
        return text

    async def scale(
        self, factor
    ) -> "Circle":
        def clamp(value):
            return max(value,
0)
        return clamp(factor)

    # Trailing remark.


if TAU:
    def größe(): pass
