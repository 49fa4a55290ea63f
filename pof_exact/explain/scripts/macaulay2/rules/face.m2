-- Faces: spaces that hold the squares of every sum of squares among their own products.
-- `near` is null for a rational space. Otherwise t is within near#1 of near#0.

withNumber = (f, x) -> sub(f, t => promote(x, R));

checkFace = (space, k, K, near, proof) -> (
    how := asChoice(need(proof, "method"),
        {"nearby", "restriction"} | (if near === null then {"monomials", "chain", "zeros"} else {}));
    if how == "restriction" then return checkRestriction(space, k, K, near, proof);
    -- Products of the space have no other squares as terms than those that pruning keeps.
    zs := startingMonomials(promote(sum(monomialsIn space, z -> z^2), R), k, proof);
    if how == "nearby" then return checkExposed(space, zs, K, near, need(proof, "nearby"));
    if how == "zeros" then (
        points := apply(asList need(proof, "zeros"), asPoint);
        require(all(space, g -> all(points, (point, L) -> valueAt(g, point, L) == 0)), "zeros.vanish");
        return require(#zs - conditionsAtLeast(points, zs) <= rankOver(space, K), "enclosure.space"));
    if how == "chain" then (
        K = ownField proof;
        for x in asListOfUpTo(need(proof, "functionals"), #zs) do (
            E := functionalOf(asFormOver(x, 2 * k, K), K);
            require(all(flatten momentMatrix(E, space), a -> a == 0), "chain.value");
            zs = psdKernel(momentMatrix(E, zs), zs, K);
            require(zs =!= null, "chain.psd")));
    require(liesIn(zs, space, K), "enclosure.space"));

-- The functional is for the approximation. Each power of t moves the forms by its parts' norm.
checkExposed = (space, zs, K, near, proof) -> if near === null then checkNearby(space, zs, proof, 0) else (
    expect(not has(proof, "syzygies"), "no further syzygies");
    norms := apply(fieldDegree K, j ->
        rootAbove sum(space, f -> sum(listForm coefficientOfT(f, j), (e, c) -> c^2)));
    distance := sum(#norms, j -> norms#j * ((abs near#0 + near#1)^j - (abs near#0)^j));
    checkNearby(apply(space, f -> withNumber(f, near#0)), zs, proof, distance));

-- On all nearby frames the squares restrict into the span. Their coefficients are the same on each,
-- since all columns but one determine them. The first variables of R serve as y1, y2, ...
checkRestriction = (space, k, K, near, proof) -> (
    since 2;
    l := #asListOfUpTo(first nonempty asListOf(need(proof, "frame"), #X), #X);
    expect(l >= 2 and #space > 0, "two or more columns, and a space that is not zero");
    expect(not has(need(proof, "nearby"), "syzygies"), "no further syzygies");
    linear := apply(asRows(need(proof, "frame"), #X, l), row -> combinationOf(row, take(X, l)));
    foresee(sum(space, size) * monomialCount(l, k), "the restricted forms");
    restrict := map(R, R, append(linear, t));
    cut := apply(space, f -> restrict f);
    require(rankOver(apply(cut, f -> sub(f, X#(l - 1) => 0)), K) == #space, "restriction.independent");
    (allX, allNames) := (X, givenNames);
    (X, givenNames) = (take(X, l), apply(l, j -> "y" | toString(j + 1)));
    checkExposed(cut, productsOf(X, k), K, near, need(proof, "nearby"));
    (X, givenNames) = (allX, allNames));
