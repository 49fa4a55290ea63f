-- Claims about the decompositions of least rank, each sent to the rule of its method.

checkLeastRank = (sums, classes, claim, proof) -> if has(proof, "identification") then (
    since 2;
    expect(asBoolean need(claim, "identifiable"), "`identifiable` to be true");
    o := need(proof, "identification");
    (methodIn(identifications, need(o, "method")))(sums, classes, o)
    ) else (
    if has(claim, "rank_at_least") then checkLowerBound(sums, claim, proof);
    if has(claim, "another") then
        checkAnother(sums, classes, asAddends(need(claim, "another"), sums), need(proof, "distinct")));

checkLowerBound = (sums, claim, proof) -> (
    since 2;
    (least, o) := (asInteger(need(claim, "rank_at_least"), 1, 2^31), need(proof, "lower_bound"));
    (methodIn(lowerBounds, need(o, "method")))(sums, least, o));

-- Neither order nor scaling changes a power sum of the values of the terms at a point.
checkAnother = (sums, classes, others, proof) -> (
    since 2;
    point := asVector(need(proof, "point"), #X);
    j := asInteger(need(proof, "exponent"), 1, addendCount others);
    require(addendCount others == addendCount classes, "another.rank");
    checkIdentities(sums, others, powersOf sums);
    share := (K, embeddings, w, q) -> (
        y := valueAt(q, point, K);
        traceIn(powerIn(w * sum(powersOf sums, d -> powerIn(y, d, K)), j, K), K));
    require(sum(classes, share) != sum(others, share), "another.distinct"));
