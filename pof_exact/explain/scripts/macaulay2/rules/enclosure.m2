-- Enclosures: a space that holds every form in every representation as a sum of squares.
-- `squares` is (f, k, space, K, represented): f has degree 2 k, and the space is over K. If it is
-- known to lie in the support, only dimensions are compared; otherwise it must hold the enclosure.

-- A bound on the dimension of the support, and whether one functional shows it.
checkEnclosure = (squares, proof) -> (
    enclose := methodIn(enclosureMethods, need(proof, "method"));
    zs := startingMonomials(squares#0, squares#1, proof);
    (bound, single) := enclose(squares, zs, proof);
    (bound, single and #zs == monomialCount(#X, squares#1)));

startingMonomials = (f, k, proof) ->
    if asBoolean need(proof, "pruned") then survivingMonomials(f, k) else productsOf(X, k);

-- A monomial z leaves if f lacks z^2, and z^2 is no product of two others that remain.
survivingMonomials = (f, k) -> (
    foresee(10 * (monomialCount(#X, k))^2, "pruning monomials");
    (zs, before) := (productsOf(X, k), -1);
    while #zs != before do (
        before = #zs;
        classes := values partition(z -> apply(first exponents z, odd), zs);
        mixed := set flatten apply(classes, members -> apply(subsets(members, 2), product));
        zs = select(zs, z -> coefficient(z^2, f) != 0 or mixed#?(z^2)));
    zs);

enclosureMethods#"monomials" = (squares, zs, proof) -> (
    (f, k, space, K, represented) := squares;
    if not represented then (ownField proof; require(liesIn(zs, space, K), "enclosure.space"));
    (#zs, true));

enclosureMethods#"chain" = (squares, zs, proof) -> (
    (f, k, space, K, represented) := squares;
    if fieldDegree K == 1 then K = ownField proof;
    face := endOfChain(f, k, zs, K, need(proof, "functionals"));
    require(represented or liesIn(face, space, K), "enclosure.space");
    (#face, #need(proof, "functionals") <= 1));

-- Where a sum of squares vanishes, each square does.
enclosureMethods#"zeros" = (squares, zs, proof) -> (
    (f, k, space, K, represented) := squares;
    points := apply(asList need(proof, "zeros"), asPoint);
    vanishes := g -> all(points, (point, L) -> valueAt(g, point, L) == 0);
    require(vanishes f, "zeros.vanish");
    bound := #zs - conditionsAtLeast(points, zs);
    require(represented or (bound <= rankOver(space, K) and useOnly(space, zs)
        and all(space, vanishes)), "enclosure.space");
    (bound, true));

-- The exposing functional vanishes on products from the space, and so on the form.
enclosureMethods#"nearby" = (squares, zs, proof) -> (
    (f, k, space, K, represented) := squares;
    expect(areRational nonempty space, "a rational space");
    require(represented or gramForm(asGram(need(proof, "products"), #space, K), space, K) == f,
        "enclosure.products");
    checkNearby(space, zs, need(proof, "nearby"), 0);
    (#space, true));

-- The coordinates and their field. A rational point is scaled to integers by a positive number.
asPoint = o -> (
    (K, at) := (ownField o, need(o, "at"));
    stated := keysOf at;
    point := apply(givenNames, x -> if member(x, stated) then asNumberOver(need(at, x), K) else 0_R);
    if fieldDegree K > 1 then (point, K)
    else (lcm prepend(1, apply(point, x -> denominator lift(x, QQ))) * point, K));

-- A lower bound on the rank of the values of the monomials at the points. Irrational rows are
-- independent if the least singular value of an approximation exceeds the norm of its error.
conditionsAtLeast = (points, zs) -> (
    if #points == 0 or #zs == 0 then return 0;
    foreseeRank(#points, 10 * #zs);
    rowsTo := unit -> apply(points, (point, K) ->
        apply(zs, z -> floor(approximated(valueAt(z, point, K), K, 1 / unit) * unit)));
    if all(points, (point, K) -> fieldDegree K == 1) then (
        rows := rowsTo 1;
        return max apply({1048573, 1048571, 1048559}, p -> rankModulo(ZZ/p, rows)));
    if any({64, 512}, bits -> (
        A := matrix(QQ, rowsTo(2^bits));
        isDefinite lessIdentity(A * transpose A, 4 * #points * #zs))) then #points else 0);

momentMatrix = (E, face) -> (
    foreseeDefiniteness(#face);
    foresee(10 * (sum(face, size))^2, "a moment matrix");
    table(face, face, (u, v) -> E(u * v)));

-- If E is psd on the squares and E(f) = 0, each square lies in the kernel.
endOfChain = (f, k, face, K, functionals) -> (
    for x in asListOfUpTo(functionals, #face) do (
        E := functionalOf(asFormOver(x, 2 * k, K), K);
        require(E f == 0, "chain.value");
        face = psdKernel(momentMatrix(E, face), face, K);
        require(face =!= null, "chain.psd"));
    face);

-- A sum of squares is not negative at a point, nor under a functional that is psd on them.
checkRefutation = (f, d, proof) -> (
    if asChoice(need(proof, "method"), {"point", "functional"}) == "point" then (
        (point, L) := asPoint need(proof, "point");
        return require(signIn(valueAt(f, point, L), L) < 0, "refutation.point"));
    expect(even d, "a point, since the degree is odd");
    K := ownField proof;
    face := endOfChain(f, d // 2, startingMonomials(f, d // 2, proof), K, need(proof, "functionals"));
    E := functionalOf(asFormOver(need(proof, "separating"), d, K), K);
    require(psdRank(momentMatrix(E, face), K) >= 0, "refutation.psd");
    require(signIn(E f, K) < 0, "refutation.negative"));
