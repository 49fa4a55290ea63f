-- The kind `support`: a definite Gram matrix bounds it from below, and an enclosure from above.

claimKinds#"support" = (given, claim, proof) -> (
    (f, d) := asGraded need(given, "form");
    verdict := asChoice(need(claim, "status"), {"proved", "bounded", "not_sos"});
    if verdict == "not_sos" then return checkRefutation(f, d, need(proof, "refutation"));
    expect(even d, "a form of even degree");
    (k, K, total) := (d // 2, ownField claim, monomialCount(#X, d // 2));
    us := apply(asListOfUpTo(need(claim, "basis"), total), u -> asFormOver(u, k, K));
    G := asGram(need(proof, "gram"), #us, K);
    require(rankOver(us, K) == #us, "support.basis");
    require(gramForm(G, us, K) == f, "support.identity");
    require(psdRank(G, K) == #us, "support.definite");

    (bound, exposed) := if has(proof, "enclosure")
        then checkEnclosure((f, k, us, K, true), need(proof, "enclosure")) else (total, true);
    bounds := apply(asListOf(need(claim, "dimension_bounds"), 2), b -> asInteger(b, 0, total));
    require(bounds#0 == #us and bounds#1 >= bound, "support.bounds");
    require((verdict == "proved") == same bounds, "support.status");

    (isUnique, nondegenerate) := (flagOf(claim, "unique_gram"), flagOf(claim, "dual_nondegenerate"));
    require(verdict == "proved" or (isUnique =!= true and nondegenerate === null), "support.known");
    if isUnique === true then checkNoQuadraticRelation(us, k, K, proof);
    if isUnique === false then (
        H := asGram(need(proof, "second_gram"), #us, K);
        require(any(flatten(G - H), a -> a != 0), "second.distinct");
        require(gramForm(H, us, K) == f, "second.identity");
        require(psdRank(H, K) >= 0, "second.psd"));
    if nondegenerate === true then require(exposed, "support.exposed");
    if nondegenerate === false then checkDegenerate(us, k, K, need(proof, "degeneracy")));

-- Two Gram matrices differ by a relation among the products of the basis.
checkNoQuadraticRelation = (us, k, K, proof) -> if has(proof, "independence") then (
    expect(areRational nonempty us, "a rational basis");
    checkIndependence(us, k, 2, {}, need(proof, "independence"))
    ) else require(rankOver(productsOf(us, 2), K) == monomialCount(#us, 2), "support.relation");

-- A functional that exposes the support kills its multiples, and so these squares too.
checkDegenerate = (us, k, K, proof) -> (
    ps := apply(asList need(proof, "forms"), p -> asFormOver(p, k, K));
    hs := apply(asListOf(need(proof, "multipliers"), #us), h -> asFormOver(h, k, K));
    H := asGram(need(proof, "gram"), #ps, K);
    require(not liesIn(ps, us, K), "degeneracy.outside");
    require(psdRank(H, K) == #ps, "degeneracy.definite");
    require(gramForm(H, ps, K) == sumOfProducts(us, hs, K), "degeneracy.identity"));
