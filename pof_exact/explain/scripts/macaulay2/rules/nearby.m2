-- The lemma of the nearby functional: for every tuple within the radius of the space, some
-- functional has a psd moment matrix on the monomials zs, with the span of the tuple as its kernel.

matrixOn = (forms, zs) -> matrix(QQ, rowsOn(forms, zs));
nearestIntegers = A -> matrix(QQ, applyTable(entries A, a -> floor(a + 1/2)));

checkNearby = (space, zs, proof, radius) -> (
    (N, D) := (#space, #zs);
    expect(0 < N and N <= D, "a nonzero space of forms");
    require(useOnly(space, zs), "nearby.monomials");
    foreseeDefiniteness(N * D);
    (u, stretch) := readNearbyBasis(space, zs, proof);
    further := if has(proof, "syzygies") then readSyzygies(need(proof, "syzygies"), u, zs) else {};
    E := asForm(need(proof, "functional"), 2 * degreeOf zs#0);
    (sigma, mu, tau) := apply(("singular_value", "eigenvalue", "penalty"),
        key -> asPositive need(proof, key));
    M := matrix(QQ, table(zs, zs, (a, b) -> coefficient(a * b, E)));
    counts := tally flatten table(zs, zs, times);
    c := max values counts;
    isSafe := distance -> (
        moved := distance + rootAbove(N * D) / 2;
        singular := sigma - rootAbove(c + 2) * moved - rootAbove(N * D * #further) / 2;
        residual := frobeniusAbove(u * M) + spectralAbove(M) * distance;
        singular > 0 and (mu - tau * moved^2) * singular > rootAbove(c) * residual);
    require(isSafe 0, "nearby.distance");
    B := nearestIntegers u;
    G := transpose B * B;
    require(isDefinite lessIdentity(M + tau * G, mu), "nearby.moments");
    S := nearestIntegers matrix(QQ, append(further, toList(N * D : 0)));
    require(max(ceiling(sigma^2), sum({B, transpose B, transpose S}, longestRow)) < 2^52,
        "nearby.magnitude");
    -- The product u_i z_a has the row i D + a.
    C := matrixOn(flatten table(entries B, zs, (row, z) -> z * combinationOf(row, zs)), keys counts);
    koszul := matrix(QQ, table(N * D, N * D, (r, s) ->
        (if r // D == s // D then G_(r % D, s % D) else 0) - B_(s // D, r % D) * B_(r // D, s % D)));
    require(isDefinite lessIdentity(C * transpose C + koszul + transpose S * S, ceiling(sigma^2)),
        "nearby.singular_value");
    require(isSafe(radius * stretch), "radius.margin"));

-- The basis u, and a bound on how far it moves when the forms of the space move by 1.
readNearbyBasis = (space, zs, proof) -> (
    T := matrix(QQ, asRows(need(proof, "basis"), #space, #space));
    require(rank T == #space, "nearby.basis");
    u := T * matrixOn(space, zs);
    if not has(proof, "variables") then return (u, spectralAbove T);
    linear := asForms(asListOf(need(proof, "variables"), #X), 1);
    images := apply(zs, z -> expanded(z, linear | drop(gens R, #X)));
    change := matrixOn(images, zs);
    require(useOnly(images, zs) and rank change == #zs, "nearby.variables");
    (u * change, spectralAbove(T) * spectralAbove(change)));

-- The further columns of K, as rows.
readSyzygies = (o, u, zs) -> (
    count := #nonempty asListOfUpTo(need(o, "generators"), numRows u);
    W := matrix(QQ, asRows(need(o, "generators"), count, numRows u));
    vs := apply(entries(W * u), row -> combinationOf(row, zs));
    rows := apply(asListOfUpTo(need(o, "multipliers"), numRows u * #zs), entry -> (
        hs := asForms(asListOf(entry, count), degreeOf zs#0);
        expect(useOnly(hs, zs), "multipliers in the same monomials");
        require(sumOfProducts(vs, hs, rationals) == 0, "nearby.syzygy");
        flatten entries(transpose W * matrixOn(hs, zs))));
    apply(asRows(need(o, "mixing"), #rows, #rows), weights -> sum(weights, rows, times)));
