-- Addends modulo a prime, and the last step of a proof that all rivals lie in their span.
-- `addends` holds weights and forms in the ring "P" over "F" whose power sums are those of the
-- addends, less their mean if "shifted". If they are independent, they span "size" dimensions.

largeField = (proof, forms, least) -> (
    F := asPrimeField(need(proof, "prime"), forms);
    expect(char F > max(2^16, least), "a larger prime");
    F);

isShifted = (sums, proof) -> (
    shifted := asBoolean need(proof, "shifted");
    expect(not shifted or all(4, d -> sums#?d), "no shift without f0 to f3");
    shifted);

-- The positive powers whose sums are known; the shifted one of power 1 is zero.
knownPowers = (sums, shifted) ->
    select(powersOf sums, d -> if shifted then d > 1 and all(d, j -> sums#?j) else d > 0);

gradedRing = (F, n) -> F(monoid[Variables => n]);
readIn = P -> map(P, R, append(gens P, 0_P));
rankOfForms = forms -> if all(forms, f -> f == 0) then 0 else
    rank mutableMatrix lift(last coefficients matrix {forms}, coefficientRing ring forms#0);

-- By Lagrange's formula, a trace over a class is a weighted sum of values at t = 0, 1, ...
readWeighted = (sums, classes, proof) -> (
    (highest, shifted) := (last powersOf sums, isShifted(sums, proof));
    numbers := flatten apply(nonempty classes, c -> {monicOf c#0#0, c#2, c#3});
    F := largeField(proof, numbers, highest * max apply(classes, c -> fieldDegree c#0));
    P := gradedRing(F, #X);
    listed := flatten apply(classes, (K, embeddings, w, q) -> (
        nodes := toList(0 .. highest * (fieldDegree K - 1));
        foresee((#nodes)^3, "the weights of a class");
        apply(nodes, a -> apply((
            traceIn(w * product(delete(a, nodes), b -> (t - b) * (1 / (a - b))), K),
            sub(q, t => a)), f -> (readIn P) f))));
    (weights, forms) := (first \ listed, last \ listed);
    if shifted then (
        require(sum weights != 0, "span.mean");
        mean := sum(weights, forms, times) * (1 / lift(sum weights, F));
        forms = apply(forms, q -> q - mean));
    hashTable {"F" => F, "P" => P, "seed" => asSeed need(proof, "seed"), "shifted" => shifted,
        "size" => addendCount classes - (if shifted then 1 else 0),
        "weights" => apply(weights, w -> lift(w, F)), "forms" => forms});

weightedSum = (addends, forms, d) -> (
    foresee(#forms * d * productTerms(forms, d) * largest apply(forms, size) // 10, "a power sum");
    sum(addends#"weights", forms, (w, q) -> w * q^d));

-- The addends are independent after `restrict`, and have no relation in a degree d >= 3 up to which
-- the powers fix the scales. Then they are the only shortest ones in their span.
checkAloneInSpan = (sums, addends, restrict) -> (
    (F, P, chosen) := (addends#"F", addends#"P", {});
    for q in addends#"forms" do
        if rankOfForms apply(append(chosen, q), u -> restrict u) > #chosen then
            chosen = append(chosen, q);
    require(#chosen >= addends#"size", "span.independent");
    given := powersOf sums;
    spacing := differences -> gcd({0, 0} | differences);
    enough := select(given, d -> d > 2 and spacing apply(given, j -> j - given#0)
        == spacing(for j in given list if 0 < j and j < d then d - j else continue));
    require(#enough > 0, "span.scaling");
    somewhere := A -> (map(F, P, apply(gens P, x -> random F))) A;
    require(#chosen == 0 or #chosen == rank somewhere jacobian matrix {chosen} or (
        count := monomialCount(#chosen, enough#0);
        count <= monomialCount(#X, enough#0 * sums#"k") and (
            foreseeRank(count, count);
            S := gradedRing(F, #chosen);
            rows := apply(count + 8, i ->
                first entries (map(F, S, somewhere matrix {chosen})) basis(enough#0, S));
            rankModulo(F, rows) == count)), "span.relation"));

-- Addends that span so many dimensions, and are the only shortest ones there.
readSpanning = (sums, classes, proof, dimension) -> (
    addends := readWeighted(sums, classes, proof);
    require(addends#"size" == dimension, "span.size");
    checkAloneInSpan(sums, addends, identity);
    addends);
