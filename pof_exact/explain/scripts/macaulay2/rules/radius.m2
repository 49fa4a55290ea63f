-- The kind `radius`: a functional exposes the span of each nearby tuple, which has only Koszul
-- syzygies.

claimKinds#"radius" = (given, claim, proof) -> (
    asChoice(need(claim, "status"), {"proved"});
    k := last asGraded first nonempty need(given, "forms");
    (forms, radius) := (asForms(need(given, "forms"), k), asPositive need(claim, "radius"));
    zs := productsOf(X, k);
    if has(claim, "monomials") then (
        zs = rsort monomialsIn {asForm(need(claim, "monomials"), k)};
        foreseeDefiniteness(#zs);
        require(survivingMonomials((promote(sum zs, R))^2, k) === zs, "radius.pruning"));
    expect(#forms < #zs, "fewer forms than monomials");
    expect(not has(need(proof, "nearby"), "syzygies"), "no further syzygies");
    checkNearby(forms, zs, need(proof, "nearby"), radius);
    if asBoolean need(claim, "no_cubic_relation") then
        checkCubics(forms, k, radius, need(proof, "cubic")));

-- The least singular value of the cubic products exceeds what rounding and moving can undo.
checkCubics = (forms, k, radius, proof) -> (
    (scale, singular) := apply(("scale", "singular_value"), key -> asPositive need(proof, key));
    foreseeDefiniteness monomialCount(#forms, 3);
    cubics := productsOf(forms, 3);
    P := matrix(QQ, applyTable(rowsOn(cubics, monomialsIn cubics), a -> floor(scale * a)));
    require(longestRow P < 2^52, "radius.magnitude");
    nu := spectralAbove matrixOn(forms, monomialsIn forms);
    drift := rootAbove((3 * k)! // (k!)^3) * ((nu + radius)^3 - nu^3);
    require(singular > rootAbove(sum(cubics, size)) + scale * drift
        and isDefinite lessIdentity(P * transpose P, ceiling(singular^2)), "radius.cubic"));
