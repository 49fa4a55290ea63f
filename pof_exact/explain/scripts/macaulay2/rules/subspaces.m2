-- Gaussians on separate subspaces. The kernel of the catalecticant is the cubics that vanish on
-- them: it must have the highest codimension that they allow, and its multiples no higher one.
identifications#"subspaces" = (sums, classes, proof) -> (
    expect(sums#?"semidefinite", "another proof, as this is not about mixtures");
    F := asPrimeField(need(proof, "prime"), flatten apply(classes, c -> {c#0#0, c#2, c#3}));
    expect(char F > 6, "a prime above 6");
    ds := flatten apply(classes, (K, embeddings, w, q) ->
        toList(#embeddings : rankOver(apply(X, x -> diff(x, q)), K)));
    require(number(ds, d -> d == 0) < 2, "subspaces.zero");
    (threes, fours) := (monomialCount(#X, 3), monomialCount(#X, 4));
    foresee(threes^2 * 20 * #X, "a catalecticant");
    P := ringIn(F, #X);
    cubics := productsOf(gens P, 3);
    moments := hashTable apply(listForm sums#3, (e, c) -> (drop(e, -1),
        promote(numerator c * product(e, i -> i!), F) / promote(denominator c, F)));
    powers := apply(cubics, z -> first exponents z);
    equations := matrix nullSpace mutableMatrix matrix(F,
        table(powers, powers, (a, b) -> if moments#?(a + b) then moments#(a + b) else 0_F));
    require(threes - numColumns equations >= sum(ds, d -> monomialCount(d, 3)), "subspaces.rank");
    foreseeRank(#X * numColumns equations, fours);
    spanned := if numColumns equations == 0 then 0 else (
        multiples := vars P ** (matrix {cubics} * promote(equations, P));
        rank mutableMatrix lift(last coefficients multiples, F));
    require(fours - spanned <= sum(ds, d -> monomialCount(d, 4)), "subspaces.quartics"));
