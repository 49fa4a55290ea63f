-- Rivals span a pencil, and d of its members multiply to f_d. On a line, one has the first root, and
-- one the first of the other roots. As the roots are simple, these two determine the pencil.
identifications#"factors" = (sums, classes, proof) -> (
    addends := readSpanning(sums, classes, proof, 2);
    (k, F, known) := (sums#"k", addends#"F", knownPowers(sums, addends#"shifted"));
    d := asInteger(need(proof, "power"), 2, last known);
    expect(member(d, known), "the power of a known sum");
    listed := apply(asListOf(need(proof, "roots"), k * d), x -> asInteger(x, 0, char F - 1));
    S := gradedRing(F, 1);
    (a, b) := toSequence hashedPoints(addends#"seed", 2, F);
    onLine := map(S, addends#"P", apply(a, b, (x, y) -> x * S_0 + y));
    totals := hashTable apply(known, j -> j => weightedSum(addends, apply(addends#"forms", q -> onLine q), j));
    vanishing := group -> product(group, x -> S_0 - x);
    require(#unique listed == k * d and totals#d != 0 and totals#d % vanishing listed == 0,
        "factors.roots");
    foresee(2000 * binomial(k * d - 1, k - 1) * binomial(k * d - k - 1, k - 1), "the pairs of factors");
    fitting := sum(subsets(drop(listed, 1), k - 1), one -> (
        others := select(drop(listed, 1), x -> not member(x, one));
        number(subsets(drop(others, 1), k - 1), two -> fitsPencil(totals, addendCount classes,
            vanishing prepend(listed#0, one), vanishing prepend(others#0, two)))));
    require(fitting < 2, "factors.pencils"));

-- Whether each sum is sum_j binomial(d, j) m_j u^(d-j) v^j, with one recurrence for all the m.
fitsPencil = (totals, count, u, v) -> (
    (F, windows) := (coefficientRing ring u, {});
    for d in keys totals do (
        terms := append(apply(d + 1, j -> binomial(d, j) * u^(d - j) * v^j), totals#d);
        found := syz lift(last coefficients matrix {terms}, F);
        if numColumns found == 0 then return false;
        windows = windows | for j from 0 to d - count list take(entries found_0, {j, j + count}));
    rankModulo(F, windows) <= count);
