-- The kind `mixture`: decompositions of the scaled moments into positive semidefinite quadrics.

covarianceRanks = (K, embeddings, w, q) ->
    unique apply(embeddings, L -> psdRank(matrixOfQuadric(q, X), L));
hasIndefinite = classes -> any(classes, c -> member(-1, covarianceRanks c));

-- A centred Gaussian with the quadric q has the moments m_2d = (2d - 1)!! q^d.
claimKinds#"mixture" = (given, claim, proof) -> (
    nonempty X;
    scaled := apply({1, 2, 3}, {1, 3, 15},
        (d, c) -> (d, (1 / c) * asForm(need(given, "m" | toString(2 * d)), 2 * d)));
    sums := hashTable({("k", 2), ("over", "positive"), ("semidefinite", true), (0, 1_R)} | scaled);
    verdict := asChoice(need(claim, "status"), {"unique", "found", "none", "rank_bounded"});
    if verdict == "none" then return checkNoMixture(sums, proof);
    if verdict == "rank_bounded" then return checkLeastComponents(sums, claim, proof);
    expect(not has(claim, "subspace"), "no subspace");
    classes := checkAddends(sums, claim, proof);
    if verdict == "unique" and has(proof, "identification") then (
        asChoice(need(need(proof, "identification"), "method"), {"subspaces"});
        checkLeastRank(sums, classes, claim, proof));
    stated := apply(asListOf(need(claim, "ranks"), #classes), r -> {asInteger(r, 0, #X)});
    require(apply(classes, covarianceRanks) == stated, "mixture.psd");
    if verdict == "found" and not has(proof, "identification") and has(claim, "another") then
        require(not hasIndefinite asAddends(need(claim, "another"), sums), "mixture.another"));

-- If the only decomposition of some rank or less is no mixture, every mixture is longer.
checkLeastComponents = (sums, claim, proof) -> (
    o := need(proof, "lower_bound");
    if asText need(o, "method") != "indefinite" then return checkLowerBound(sums, claim, proof);
    since 2;
    least := asInteger(need(claim, "rank_at_least"), 1, 2^31);
    (classes, inner) := (asAddends(need(o, "addends"), sums), need(o, "identification"));
    checkIdentities(sums, classes, powersOf sums);
    amongAll := hashTable select(pairs sums, (key, x) -> key =!= "semidefinite");
    (methodIn(identifications, need(inner, "method")))(amongAll, classes, inner);
    require(hasIndefinite classes, "mixture.indefinite");
    require(least - 1 <= addendCount classes, "mixture.longer"));

-- The mean of the covariances is psd, and so is each addend of a unique decomposition.
checkNoMixture = (sums, proof) -> (
    obstruction := asText need(proof, "obstruction");
    if obstruction == "mean" then
        return require(psdRank(matrixOfQuadric(sums#1, X), rationals) < 0, "mixture.mean");
    if obstruction != "indefinite" then return checkNone(sums, null, proof);
    classes := asAddends(need(proof, "addends"), sums);
    checkIdentities(sums, classes, powersOf sums);
    checkUnique(sums, classes, null, proof);
    require(hasIndefinite classes, "mixture.indefinite"));
