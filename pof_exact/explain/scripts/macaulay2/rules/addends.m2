-- Power sums, and classes of conjugate addends.
-- `sums` has the forms by their power, the degree "k" of the addends, and "over".
-- A class is (K, embeddings, w, q): each root of the field K gives the addend q with the weight w.

powersOf = sums -> sort select(keys sums, d -> instance(d, ZZ));
isAffineInput = sums -> sums#?0 and sums#?1;
isPositive = sums -> sums#"over" == "positive";
addendCount = classes -> sum(classes, c -> fieldDegree c#0);
partsOf = c -> apply(fieldDegree c#0, j -> coefficientOfT(c#3, j));

-- The weighted sum of the (q - s)^d.
shiftedSum = (sums, s, d) -> if s == 0 then sums#d else sumOfProducts(
    apply(d + 1, j -> binomial(d, j) * sums#j), apply(d + 1, j -> powerIn(-s, d - j, rationals)),
    rationals);

asAddends = (x, sums) -> apply(asList x, entry -> (
    p := asIrreducible need(entry, "polynomial");
    e := degreeInT p;
    w := inPowersOfT asVector(need(entry, "weight"), e);
    q := inPowersOfT asForms(asListOf(need(entry, "parts"), e), sums#"k");
    embeddings := if sums#"over" == "complex" then {} else realFields p;
    require(sums#"over" == "complex" or #embeddings == e, "addends.real");
    require(w != 0 and (not isPositive sums or all(embeddings, K -> signIn(w, K) > 0)),
        "addends.weights");
    ({p}, embeddings, w, q)));

givesSum = (sums, classes, d) ->
    sums#d == sum(classes, (K, embeddings, w, q) -> traceIn(w * powerIn(q, d, K), K));
checkIdentities = (sums, classes, powers) ->
    require(all(powers, d -> givesSum(sums, classes, d)), "addends.identity");

-- The derivative of the identities is injective: at hashed points, the coefficients of 1, t, ... in
-- sum q^d, and in z sum d q^(d-1) for the monomials z, are independent.
checkIsolation = (sums, classes, proof) -> (
    (F, seed) := sampleOf(flatten apply(classes, c -> {c#0#0, c#3}), proof);
    columns := addendCount(classes) * (1 + monomialCount(#X, sums#"k"));
    foreseeRank(columns, columns * last powersOf sums);
    (zs, S) := (productsOf(X, sums#"k"), ringIn(F, 1));
    rows := apply(hashedPoints(seed, columns + 8, F), point -> (
        at := map(S, R, append(apply(point, x -> promote(x, S)), S_0));
        terms := valuesModulo(zs, point, F);
        flatten apply(classes, (K, embeddings, w, q) -> (
            (p, y) := (at K#0, at q);
            coordinates := g -> apply(fieldDegree K, j -> coefficient(S_0^j, g % p));
            slopes := coordinates sum(delete(0, powersOf sums), d -> d * y^(d - 1));
            coordinates(sum(powersOf sums, d -> y^d)) | flatten table(slopes, terms, times)))));
    require(rankModulo(F, rows) == columns, "isolation.rank"));
