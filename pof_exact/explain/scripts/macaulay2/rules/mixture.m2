-- The kind `mixture`: decompositions of the scaled moments into positive semidefinite quadrics.

covarianceRanks = (K, embeddings, w, q) ->
    unique apply(embeddings, L -> psdRank(matrixOfQuadric(q, X), L));

-- A centred Gaussian with the quadric q has the moments m_2d = (2d - 1)!! q^d.
claimKinds#"mixture" = (given, claim, proof) -> (
    nonempty X;
    scaled := apply({1, 2, 3}, {1, 3, 15},
        (d, c) -> (d, (1 / c) * asForm(need(given, "m" | toString(2 * d)), 2 * d)));
    sums := hashTable({("k", 2), ("over", "positive"), (0, 1_R)} | scaled);
    if asChoice(need(claim, "status"), {"unique", "found", "none"}) == "none" then
        return checkNoMixture(sums, proof);
    expect(not has(claim, "subspace") and not has(claim, "another"), "no subspace and no other");
    classes := checkAddends(sums, claim, proof);
    stated := apply(asListOf(need(claim, "ranks"), #classes), r -> {asInteger(r, 0, #X)});
    require(apply(classes, covarianceRanks) == stated, "mixture.psd"));

-- The mean of the covariances is psd, and so is each addend of a unique decomposition.
checkNoMixture = (sums, proof) -> (
    obstruction := asText need(proof, "obstruction");
    if obstruction == "mean" then
        return require(psdRank(matrixOfQuadric(sums#1, X), rationals) < 0, "mixture.mean");
    if obstruction != "indefinite" then return checkNone(sums, null, proof);
    classes := asAddends(need(proof, "addends"), sums);
    checkIdentities(sums, classes, powersOf sums);
    checkUnique(sums, classes, null, proof);
    require(any(classes, c -> member(-1, covarianceRanks c)), "mixture.indefinite"));
