-- Proofs that the products of d forms of degree k, and the extra forms, are linearly independent.
-- A minor that is nonzero modulo a prime is nonzero.

checkIndependence = (forms, k, d, extra, proof) ->
    (methodIn(independenceMethods, need(proof, "method")))(forms, k, d, extra, proof);

sampleOf = (forms, proof) -> (asPrimeField(need(proof, "prime"), forms), asSeed need(proof, "seed"));

-- Forms whose Jacobian has full row rank at a point satisfy no polynomial equation at all.
independenceMethods#"jacobian" = (forms, k, d, extra, proof) -> (
    (F, seed) := sampleOf(forms | extra, proof);
    point := first hashedPoints(seed, 1, F);
    rows := apply(forms | extra, f -> valuesModulo(apply(X, x -> x * diff(x, f)), point, F));
    require(rankModulo(F, rows) == #rows, "independence.jacobian"));

independenceMethods#"evaluation" = (forms, k, d, extra, proof) ->
    require(relationsAtMost(forms, k, d, extra, proof) == 0, "independence.rank");

-- In a relation, nothing could cancel a monomial of the first product that later ones lack.
independenceMethods#"sparse" = (forms, k, d, extra, proof) -> (
    expect(#forms > 0 and #extra == 0, "another method");
    sampleOf(forms, proof);
    total := monomialCount(#forms, d);
    listed := apply(asListOf(need(proof, "order"), total), i -> asInteger(i, 0, total - 1));
    expect(#unique listed == total, "a list of all the products");
    (products, later) := (productsOf(forms, d), new MutableHashTable);
    for i in reverse listed do (
        require(any(exponents products#i, e -> not later#?e), "independence.order");
        for e in exponents products#i do later#e = true));

-- A bound on the dimension of the relations. Each vanishes at the points; symmetries split them
-- into eigenspaces, of one dimension for conjugate characters.
relationsAtMost = (forms, k, d, extra, proof) -> (
    (F, seed) := sampleOf(nonempty forms | extra, proof);
    S := ringIn(F, #forms);
    symmetric := #extra == 0 and has(proof, "symmetries");
    cycles := if symmetric then readSymmetries(need(proof, "symmetries"), forms, S) else {};
    expect(all(cycles, c -> (char F - 1) % #c == 0), "a prime that is 1 modulo each order");
    mean := monomialCount(#forms, d) // product(cycles, length);
    foreseeRank(mean, min(mean, monomialCount(#X, k * d)));
    sum(eigenspaces(cycles, S, d), (conjugates, sums) -> (
        columns := #sums + #extra;
        count := min(columns, monomialCount(#X, k * d)) + 8;
        foreseeRank(count, columns);
        listed := matrix(S, {sums});
        rows := if columns == 0 then {} else apply(hashedPoints(seed, count, F), point ->
            first entries (map(F, S, valuesModulo(forms, point, F))) listed
            | valuesModulo(extra, point, F));
        conjugates * (columns - rankModulo(F, rows)))));

asSigned = (x, items) -> (
    images := apply(asListOf(x, #items), j -> asInteger(j, -#items, #items));
    expect(sort apply(images, abs) == toList(1 .. #items), "a signed permutation");
    things -> apply(images, j -> if j > 0 then things#(j - 1) else -things#(-j - 1)));

-- The powers of each symmetry, as maps of the ring S whose variables stand for the forms.
readSymmetries = (listed, forms, S) -> (
    maps := apply(asListOfUpTo(listed, 10), symmetry -> (
        change := map(R, R, append((asSigned(need(symmetry, "variables"), X)) X, t));
        permuted := asSigned(need(symmetry, "forms"), forms);
        require(apply(forms, f -> change f) == permuted forms, "independence.symmetry");
        map(S, S, permuted gens S)));
    require(all(subsets(maps, 2), g -> (g#0 * g#1) vars S == (g#1 * g#0) vars S),
        "independence.commute");
    cycles := apply(maps, g -> (
        powers := {id_S};
        while #powers <= 512 and (g * last powers) vars S != vars S do
            powers = append(powers, g * last powers);
        powers));
    expect(product(cycles, length) <= 512, "a group of order at most 512");
    cycles);

-- For each Galois class of characters, its size and a basis of one eigenspace.
eigenspaces = (cycles, S, d) -> (
    (orders, p) := (apply(cycles, length), char S);
    (words, elements) := ({{}}, {id_S});
    for c in cycles do (
        words = flatten table(words, #c, append);
        elements = flatten table(elements, c, times));
    e := lcm prepend(1, orders);
    a := 1;
    while any(1 ..< e, j -> powermod(a, j * (p - 1) // e, p) == 1) do a = a + 1;
    root := promote(powermod(a, (p - 1) // e, p), S);
    foresee(5 * #words * monomialCount(numgens S, d), "the orbits of the products");
    orbits := for z in productsOf(gens S, d) list (
        images := apply(elements, g -> g z);
        if all(images, y -> leadMonomial y <= z) then images else continue);
    units := select(toList(1 .. e), u -> gcd(u, e) == 1);
    for word in words list (
        conjugates := unique apply(units, u -> apply(word, orders, (w, o) -> u * w % o));
        if word != min conjugates then continue;
        character := apply(words, other -> root^(sum(#word, i -> word#i * other#i * e // orders#i)));
        (#conjugates, select(apply(orbits, images -> sum(character, images, times)), g -> g != 0))));
