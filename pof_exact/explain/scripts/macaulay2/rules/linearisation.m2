-- Three or four quadrics in as many variables: linear equations in products of the unknowns.
-- These are a functional that vanishes on the rivals' ideal in degree n, and their tensors
-- G = sum w q(x)q and T = sum w q(x)q(x)q. The functional annuls the multiples of the rows of both.

kernelOf = A -> if numRows A == 0 then id_((ring A)^(numColumns A)) else matrix nullSpace mutableMatrix A;
coefficientsOn = (forms, d) -> lift(last coefficients(forms, Monomials => basis(d, ring forms)),
    coefficientRing ring forms);
stacked = blocks -> matrix apply(blocks, block -> {block});

-- The bilinear equations, as matrices, in a functional and a symmetric tensor of d quadrics that
-- multiplies out to t times the sum; and the row of the t of each tensor of the basis.
annulling = (functionals, total, d) -> (
    (P, F) := (ring total, coefficientRing ring total);
    quadrics := basis(2, P);
    Y := gradedRing(F, numColumns quadrics);
    listed := first entries basis(d, Y);
    orderings := z -> d! // product(first exponents z, j -> j!);
    images := apply(listed, z -> orderings z * (map(P, Y, first entries quadrics)) z);
    tensors := kernelOf coefficientsOn(matrix {append(images, -total)}, 2 * d);
    equations := flatten table(first entries basis(#X - 2, P), first entries basis(d - 1, Y), (z, rest) ->
        transpose functionals * coefficientsOn(z * quadrics, #X)
        * tensors^(apply(gens Y, y -> position(listed, m -> m == y * rest))));
    (equations, tensors^{#listed}));

-- The solutions in the products x^a y, for a from 1 to `highest`. A level lists, for each x_i, the
-- matrix of the contraction with x_i, into the level below.
linearLevels = (equations, highest) -> (
    (count, below) := (numRows equations#0, numColumns equations#0);
    system := matrix(ring equations#0, apply(equations, A -> flatten entries A));
    for a from 1 to highest list (
        solutions := kernelOf system;
        level := apply(count, i -> solutions^(toList(i * below ..< (i + 1) * below)));
        if a < highest then (
            foreseeRank(binomial(count, 2) * below, count * numColumns solutions);
            system = matrix apply(subsets(count, 2), ij -> apply(count, h ->
                if h == ij#0 then level#(ij#1) else if h == ij#1 then -level#(ij#0) else 0 * level#0));
            below = numColumns solutions);
        level));

-- Rivals with another G would give a second solution. In three variables the system omits the G
-- that are relations; no rival tends to one of those modulo p if f2 is smooth there.
identifications#"linearisation" = (sums, classes, proof) -> (
    expect(sums#"k" == 2 and member(#X, {3, 4}) and sums#?2 and sums#?3, "another method");
    a := asInteger(need(proof, "degree"), 1, 5);
    addends := readSpanning(sums, classes, proof, #X);
    (P, F) := (addends#"P", addends#"F");
    (f2, f3) := apply((2, 3), d -> weightedSum(addends, addends#"forms", d));
    gradient := diff(vars P, f2);
    require(#X == 4 or codimensionIn(P, first entries gradient, 7) == 0, "linearisation.unique");
    J := if #X == 3 then gradient else (gradient ** vars P) | diff(basis(2, P), f3);
    functionals := kernelOf transpose coefficientsOn(J, #X);
    (equations, shares) := annulling(functionals, f2, 2);
    solutions := if #X == 4 then numColumns first last linearLevels(equations, a) else (
        levels := linearLevels(transpose \ equations, a + 1);
        contracted := sum(first entries shares, last levels, times);
        extending := contracted_(columnRankProfile mutableMatrix contracted);
        cubes := first annulling(functionals, f3, 3);
        foreseeRank(monomialCount(numColumns shares, a) * #cubes, numColumns extending * numColumns cubes#0);
        rows := flatten apply(compositions(numColumns shares, a), z -> (
            (found, factors) := (extending, flatten apply(#z, i -> toList(z#i : i)));
            for j from 1 to a do found = levels#(a - j)#(factors#(j - 1)) * found;
            apply(cubes, A -> flatten entries(transpose found * A))));
        #rows#0 - rankModulo(F, rows));
    require(solutions <= 1, "linearisation.unique"));
