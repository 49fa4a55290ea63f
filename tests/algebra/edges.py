"""Integers at the edges of machine words, where libraries change their method."""

EDGE_BITS = [26, 31, 32, 53, 61, 62, 63, 64, 126, 127, 128, 192, 286, 320]


def edge_values(rng, bits, count):
    """Either all the same extreme number, or a mixture of extremes."""
    full = 2**bits - 1
    choices = rng.choice([[full], [-full], [full, -full, full + 1, -full - 1, 0, 1]])
    return [rng.choice(choices) for _ in range(count)]


def convolution(a, b):
    total = [0] * (len(a) + len(b) - 1)
    for i, x in enumerate(a):
        for j, y in enumerate(b):
            total[i + j] += x * y
    return total
