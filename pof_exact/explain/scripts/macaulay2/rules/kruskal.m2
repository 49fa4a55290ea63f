-- The highest sum is a tensor with three factors, whose Kruskal ranks add up to 2 m + 2.
identifications#"kruskal" = (sums, classes, proof) -> (
    addends := readLinear(sums, classes, proof);
    (F, m, highest) := (coefficientRing addends#0, addendCount classes, last powersOf sums);
    listed := apply(asListOf(need(proof, "roots"), #classes), classes, (x, c) ->
        apply(asListOf(x, fieldDegree c#0), r -> promote(asInteger(r, 0, char F - 1), F)));
    ds := apply(asListOf(need(proof, "degrees"), 3), d -> asInteger(d, 1, highest));
    ks := apply(asListOf(need(proof, "ranks"), 3), k -> asInteger(k, 1, m));
    require(sum ds <= highest and sum ks >= 2 * m + 2, "kruskal.count");
    points := flatten apply(listed, addends#1, (rs, c) -> (
        ats := apply(rs, r -> map(F, ring c#0, {r}));
        require(#unique rs == #rs and all(ats, at -> at c#0 == 0), "kruskal.roots");
        apply(ats, at -> map(F, addends#0, apply(c#1, x -> at x)))));
    scan(unique apply(ds, ks, identity), (d, k) -> (
        foresee(binomial(m, k) * k * (100 + 10 * countIn {d}), "the subsets of the addends");
        zs := matrix {monomialsOfDegrees(addends#0, {d})};
        powers := apply(points, at -> first entries at zs);
        require(all(subsets(powers, k), rows -> rankModulo(F, rows) == k), "kruskal.independent")));
    checkFixedScales(sums, addends, highest));
