-- Linear addends modulo a prime, as (P, classes). P has the variables over the prime field, and a
-- class is (its polynomial, its coordinates, the traces of its weight times 1, t, t^2, ...).

readLinear = (sums, classes, proof) -> (
    expect(sums#"k" == 1 and #classes > 0, "one or more linear addends");
    F := asPrimeField(need(proof, "prime"), flatten apply(classes, c -> {c#0#0, c#2, c#3}));
    S := ringIn(F, 1);
    inS := map(S, R, append(apply(X, x -> 0_S), S_0));
    (ringIn(F, #X), apply(classes, (K, embeddings, w, q) -> (inS K#0,
        apply(X, x -> inS diff(x, q)),
        apply(fieldDegree K, j -> lift(inS traceIn(w * t^j, K), F))))));

countIn = ds -> sum(ds, d -> monomialCount(#X, d));
monomialsOfDegrees = (P, ds) -> flatten apply(ds, d -> productsOf(gens P, d));
periodOf = sums -> gcd apply(powersOf sums, d -> d - first powersOf sums);

-- The coefficients of 1, t, ... in the value of a monomial, class after class.
valuesOfMonomial = (addends, z) -> flatten apply(addends#1, (p, point, traces) -> (
    y := 1_(ring p);
    scan(point, first exponents z, (x, e) -> for turn from 1 to e do y = (y * x) % p);
    apply(#traces, j -> coefficient((ring p)_0^j, y))));

havePowersIndependent = (addends, ds) -> (
    m := sum(addends#1, c -> #c#2);
    foresee(countIn ds * m * (m + 20 * (#X + largest ds)), "the powers of the addends");
    rankModulo(coefficientRing addends#0,
        apply(monomialsOfDegrees(addends#0, ds), z -> valuesOfMonomial(addends, z))) == m);

-- Two sums with independent terms force c^(d - d') = 1 on the factor c of each rival.
checkFixedScales = (sums, addends, independentFrom) -> (
    good := select(powersOf sums,
        d -> d > 0 and (d >= independentFrom or havePowersIndependent(addends, {d})));
    require(#good > 0 and gcd apply(good, d -> d - good#0) == periodOf sums, "scales.powers"));
