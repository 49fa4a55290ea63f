-- The ideal J of the derivatives of the sums, in one degree e, on a subspace, modulo a prime.
-- Derivatives in random directions stand for all of them. That can only make J smaller.

-- The ring S of the subspace, the values there of the variables, and e.
readRestriction = (sums, proof, F) -> (
    l := asInteger(need(proof, "dimension"), 1, #X);
    e := asInteger(need(proof, "degree"), sums#"k", 1000);
    seed := asSeed need(proof, "seed");
    foreseeRank(monomialCount(l, e), monomialCount(l, e));
    S := gradedRing(F, l);
    (S, if l == #X then gens S else
        first entries(vars S * promote(matrix(F, hashedPoints(seed, l, F)), S)), e));

basisUpTo = (S, forms, e) -> gb(matrix(S, {select(forms, f -> f != 0)}), DegreeLimit => e);
codimensionIn = (S, forms, e) -> if all(forms, f -> f == 0) then monomialCount(numgens S, e) else
    numColumns basis(e, coker leadTerm basisUpTo(S, forms, e));

-- General forms generate the most, and each adds at most the codimension in degree e - k of the
-- ideal of those before it. For random ones modulo p that is no smaller.
mostGenerated = (S, k, e, count) -> (
    (whole, total, forms) := (monomialCount(numgens S, e), 0, {});
    while #forms < count and total < whole do (
        added := codimensionIn(S, forms, e - k);
        if added == 0 then break;
        (total, forms) = (total + added, append(forms, random(k, S))));
    min(total, whole));

-- `sumAt` gives f_d from d and a map of P. Its derivative is the coefficient of s^(d-1) on a line.
derivativesOn = (sums, shifted, P, S, images, e, sumAt) -> flatten for d in knownPowers(sums, shifted) list (
    own := d * (sums#"k" - 1) + 1;
    if own > e then continue;
    L := gradedRing(coefficientRing S, numgens S + 1);
    (s, inL, back) := (last gens L, map(L, S, drop(gens L, -1)), map(S, L, append(gens S, 0_S)));
    Q := L / s^d;
    count := min(monomialCount(#X, d - 1), monomialCount(numgens S, own)) + 8;
    foresee(count * d * monomialCount(numgens L, own + d - 1), "the derivatives");
    apply(count, i -> (
        onLine := map(Q, P, apply(images, x -> promote(inL x + random(coefficientRing S) * s, Q)));
        back contract(s^(d - 1), lift(sumAt(d, onLine), L)))));

-- J is as large as the rivals' ideal can be, and only the span of the addends multiplies into it.
-- So the rivals lie in that span on this subspace, on those nearby, and so everywhere.
checkWeightedDerivatives = (sums, addends, proof) -> (
    (k, P, F) := (sums#"k", addends#"P", addends#"F");
    (S, images, e) := readRestriction(sums, proof, F);
    onHyperplane := if numgens S == #X then images else apply(images, x -> sub(x, last gens S => 0));
    checkAloneInSpan(sums, addends, map(S, P, onHyperplane));
    J := derivativesOn(sums, addends#"shifted", P, S, images, e,
        (d, onLine) -> sum(addends#"weights", addends#"forms", (w, q) -> w * (onLine q)^d));
    generated := monomialCount(numgens S, e) - codimensionIn(S, J, e);
    require(generated >= mostGenerated(S, k, e, addends#"size"), "derivatives.rank");
    (room, G) := (monomialCount(numgens S, k), basisUpTo(S, J, e));
    pairing := flatten apply(room + 8, i -> (
        remainders := (random(e - k, S) * basis(k, S)) % G;
        if remainders == 0 then {} else (
            found := lift(last coefficients remainders, F);
            entries(random(F^1, F^(numRows found)) * found))));
    require(room - rankModulo(F, pairing) <= addends#"size", "derivatives.colon"));

identifications#"derivatives" = (sums, classes, proof) ->
    checkWeightedDerivatives(sums, readWeighted(sums, classes, proof), proof);

-- Fewer addends could not generate so much. Less their mean, they span one dimension less.
lowerBounds#"derivatives" = (sums, least, proof) -> (
    shifted := isShifted(sums, proof);
    require(not shifted or sums#0 != 0, "span.mean");
    mean := if isAffineInput sums and sums#0 != 0 then sums#1 * (1 / lift(sums#0, QQ)) else 0_R;
    F := largeField(proof, append(apply(powersOf sums, d -> sums#d), mean), 0);
    (P, restriction) := (gradedRing(F, #X), readRestriction(sums, proof, F));
    (S, images, e) := restriction;
    totals := hashTable apply(knownPowers(sums, shifted),
        d -> d => (readIn P) shiftedSum(sums, if shifted then mean else 0_R, d));
    J := derivativesOn(sums, shifted, P, S, images, e, (d, onLine) -> onLine totals#d);
    most := mostGenerated(S, sums#"k", e, least - (if shifted then 2 else 1));
    require(monomialCount(numgens S, e) - codimensionIn(S, J, e) > most, "derivatives.bound"));
