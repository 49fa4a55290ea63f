"""Refinement of the end of the central path, where the ranks of X and S add up to the size."""

import numpy as np
from flint import arb

from pof_exact.numeric.recognition import balls
from pof_exact.numeric.recognition.balls import Balls, product
from pof_exact.numeric.sdp.central_path import CentralPath, pack, unpack
from pof_exact.numeric.sdp.deep_path import SPACE, DeepPath, Limit
from pof_exact.runtime.precision import workprec
from pof_exact.runtime.progress import check_time

# Near a true limit a step gains about half the depth of the path, in bits. Less is a stall.
_LEAST_GAIN = 4


def refine(path: DeepPath, bits: int) -> Limit | None:
    """The limit to about this many bits, or None if no complementary pair is near.

    In the frame of a deep iterate, X and S are nearly complementary projections, and the space
    nearly splits along their blocks. Newton's equation for XS + SX = 0 is then nearly
    dX + dS = right side, which one orthogonal projection solves, even if the pair is not unique.
    """
    frame, sizes = path.sharp_frame(bits), path.sizes
    local = CentralPath(frame.basis, sizes)
    spectra = [np.linalg.eigh(part) for part in local.parts()[SPACE]]
    sides = [(rates > 0.5, vectors) for rates, vectors in spectra]
    with workprec(frame.bits):
        unit = pack([np.eye(size) for size in sizes]).astype(object) * arb(1)
        s = frame.element(frame.coordinates(unit))
        x, level = unit - s, 2.0 * _LEAST_GAIN
        while level > -bits:
            check_time()
            products = list(map(product, unpack(x, sizes), unpack(s, sizes)))
            errors = np.append(pack([p + p.T for p in products]), frame.coordinates(x))
            last, level = level, float(balls.magnitudes(errors).max())
            if level == -np.inf:
                break
            if level > last - _LEAST_GAIN:
                return None
            scale = arb((1, int(level)))
            gaps, drift = np.split((errors / scale).astype(np.float64), [len(unit)])
            rights = [
                -v @ (v.T @ gap @ v / (1 + np.equal.outer(side, side))) @ v.T
                for gap, (side, v) in zip(unpack(gaps, sizes), sides, strict=True)
            ]
            right = pack(rights)
            move = frame.basis @ (right * local.weights) + drift
            s = s + frame.element(move) * scale
            x = x + (right - move @ frame.basis).astype(object) * scale
        primal: list[Balls] = []
        dual: list[Balls] = []
        blocks = zip(unpack(x, sizes), unpack(s, sizes), frame.congruence, sides, strict=True)
        for x_block, s_block, w, (side, vectors) in blocks:
            primal.append(product(product(vectors.T[~side], x_block), w.T))
            dual.append(product(product(vectors.T[side], s_block), balls.inverse(w)))
    return Limit((primal, dual), bits, frame.bits)
