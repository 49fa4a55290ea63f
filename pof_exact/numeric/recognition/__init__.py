"""From approximations to exact numbers and spaces."""
