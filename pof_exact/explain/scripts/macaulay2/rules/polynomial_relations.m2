-- The kind `relations` for polynomials of any degrees over a real number field.

-- The coefficients of 1, t, t^2, ... of a polynomial in the first variables of S.
asLayers = (x, S, names, K) -> apply(asListOfUpTo(x, fieldDegree K), layer -> (
    graded := apply(asList layer, f -> asGradedIn(f, S, names));
    expect(all(graded, (f, d) -> f != 0), "nonzero forms");
    expect(all(1 ..< #graded, i -> last graded#(i - 1) > last graded#i), "descending degrees");
    promote(sum apply(graded, first), S)));
exponentsIn = polynomials -> flatten apply(flatten polynomials, exponents);

-- All roots of the field's polynomial in F. The real root goes to one of them.
rootsModulo = (proof, K, F) -> if fieldDegree K == 1 then {0_F} else (
    listed := apply(asListOf(need(proof, "roots"), fieldDegree K),
        x -> promote(asInteger(x, 0, char F - 1), F));
    vanishes := all(listed, x -> (map(F, R, append(apply(X, y -> 0_F), x))) K#0 == 0);
    require(vanishes and unique listed === listed, "relations.roots");
    listed);

-- The weight of each polynomial.
weightsOf = (proof, graded, layered) -> (
    w := if graded and has(proof, "weights")
        then apply(asListOf(need(proof, "weights"), #X), x -> asInteger(x, -2^40, 2^40))
        else apply(X, x -> 0);
    found := apply(layered, q -> unique apply(exponentsIn {q}, e -> sum(append(w, 0), e, times)));
    require(all(found, listed -> #listed < 2), "relations.grading");
    apply(found, sum));

checkPolynomialRelations = (given, claim, proof) -> (
    K := ownField given;
    layered := apply(nonempty asListOfUpTo(need(given, "polynomials"), 1000),
        x -> asLayers(x, R, givenNames, K));
    (qs, m) := (apply(layered, inPowersOfT), #layered);
    if has(given, "names") then (
        taken := givenNames | apply(asListOf(need(given, "names"), m), asText);
        expect(all(taken, isName) and unique taken === taken, "new names"));
    (F, seed) := sampleOf(append(qs, K#0), proof);
    (residues, weights) := (rootsModulo(proof, K, F), weightsOf(proof, has(claim, "degree"), layered));
    valuesAt := (fs, point, root) -> first entries (map(F, R, append(point, root))) matrix {fs};

    -- Unless they are forms of one positive degree, 1 is a factor too.
    occurring := unique apply(exponentsIn layered, sum);
    one := if #occurring == 1 and occurring#0 > 0 then 0 else 1;
    productCount := d -> monomialCount(m + one, d);
    room := d -> monomialCount(#X + one, d * largest occurring);
    pointCount := (columns, d) -> min(columns, room d) + min(columns, room d) // 32 + 8;

    -- A relation splits by weight, and each part vanishes at the points for one of the roots.
    atMost := d -> (
        foresee(productCount d * (20 + 5 * m), "the products");
        listed := apply(compositions(m + one, d), e -> take(e, m));
        blocks := values partition(e -> sum(e, weights, times), listed);
        widest := max apply(blocks, length);
        foreseeRank(pointCount(widest, d), widest);
        foresee(#residues * sum(blocks, b -> 10 * m * #b * pointCount(#b, d)), "their values");
        points := hashedPoints(seed, pointCount(widest, d), F);
        max apply(residues, root -> (
            rows := apply(points, point -> valuesAt(qs, point, root));
            sum(blocks, b -> #b - rankModulo(F, table(take(rows, pointCount(#b, d)), b,
                (v, e) -> product(v, e, (x, j) -> x^j)))))));

    isFree := asChoice(need(claim, "status"), {"independent", "dependent"}) == "independent";
    if isFree and not has(claim, "degree") then (
        point := first hashedPoints(seed, 1, F);
        regular := root -> #X > 0 and m == rankModulo(F,
            apply(qs, f -> valuesAt(apply(X, x -> x * diff(x, f)), point, root)));
        return require(all(residues, regular), "independence.jacobian"));
    d := asInteger(need(claim, "degree"), 1, 1000);
    if isFree then return require(atMost d == 0, "independence.rank");

    S := ringIn(QQ, m);
    symbols := apply(m, i -> "q" | toString(i + 1));
    stated := apply(nonempty need(claim, "relations"), x -> asLayers(x, S, symbols, K));
    leading := largest apply(exponentsIn {stated#0}, sum);
    fits := all(exponentsIn stated, e -> sum e == d or (one == 1 and sum e < d));
    expect(leading > 0 and fits, "relations of the stated degree");
    bounds := apply(asListOf(need(claim, "dimension_bounds"), 2), b -> asInteger(b, 1, 2^53));
    uses := tally exponentsIn stated;
    require(all(stated, g -> any(exponentsIn {take(g, 1)}, e -> uses#e == 1)),
        "relations.independent");
    require(all(stated, g -> inPowersOfT apply(g, f -> expanded(f, qs)) % K#0 == 0),
        "relations.expansion");
    require(bounds#0 <= max(#stated, productCount(d - leading), productCount d - room d),
        "relations.lower");
    require(productCount d <= bounds#1 or atMost d <= bounds#1, "relations.upper");
    require(not asBoolean need(claim, "least") or atMost(leading - 1) == 0, "relations.least"));
