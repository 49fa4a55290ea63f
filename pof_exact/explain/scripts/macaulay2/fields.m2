-- A number field is {p} for a monic irreducible p in t; a real one is {p, lo, hi}, with one root
-- of p between lo and hi. An element is a rational number, or a polynomial in t.

inPowersOfT = parts -> promote(sum(#parts, j -> parts#j * t^j), R);
degreeInT = f -> if f == 0 then -1 else if instance(f, R) then degree(t, f) else 0;
fieldDegree = K -> degreeInT K#0;
monicOf = p -> p * (1 / leadCoefficient p);
reduced = (f, K) -> if degreeInT f < fieldDegree K then f else f % K#0;
valueAtT = (f, x) -> sum(listForm f, (e, c) -> c * x^(last e));
coefficientOfT = (f, j) -> sub(contract(t^j, f), t => 0);

factorsOf = p -> (
    foresee((degreeInT p)^3, "factoring a polynomial");
    for f in toList factor p list if degreeInT f#0 > 0 then monicOf f#0 else continue);
isIrreducible = p -> degreeInT p > 0 and apply(factorsOf p, degreeInT) == {degreeInT p};

-- The sum of the signs of a at the roots of p in (lo, hi], by Sturm and Tarski.
signSum = (a, K) -> (
    p := K#0;
    chain := {p, (diff(t, p) * a) % p};
    while last chain != 0 do (
        rest := chain#-2 % last chain;
        foresee(heightOf rest * size rest * 20, "a Sturm sequence");
        chain = append(chain, if rest == 0 then rest else rest * (-1 / abs leadCoefficient rest)));
    changes := x -> (
        v := select(apply(chain, f -> valueAtT(f, x)), y -> y != 0);
        number(toList(1 ..< #v), i -> v#(i - 1) * v#i < 0));
    changes(K#1) - changes(K#2));

signIn = (a, K) -> (
    a = reduced(a, K);
    if degreeInT a > 0 then signSum(a, K) else if a == 0 then 0
    else if lift(promote(a, R), QQ) > 0 then 1 else -1);

-- One real field for each real root, by bisection from Cauchy's bound.
realFields = p -> (
    bound := 1 + ceiling max apply(listForm p, (e, c) -> abs c);
    pending := {{p, -bound, bound}};
    while #pending > 0 list (
        K := first pending;
        pending = drop(pending, 1);
        (n, middle) := (signSum(1_R, K), (K#1 + K#2) / 2);
        if n > 1 then pending = pending | {{p, K#1, middle}, {p, middle, K#2}};
        if n == 1 then K else continue));

inverseIn = (a, K) -> if not instance(a, R) then 1 / a else (
    (f, g, u, v) := (K#0, a, 0_R, 1_R);
    while degreeInT g > 0 do (q := f // g; (f, g, u, v) = (g, f - q * g, v, u - q * v));
    v * (1 / lift(g, QQ)));

-- The sum of f over all roots. By Lagrange it is the top coefficient of f p' modulo p.
traceIn = (f, K) -> coefficientOfT(reduced(f * diff(t, K#0), K), fieldDegree K - 1);

-- A rational number within `bound` of a, by bisection and the mean value theorem.
approximated = (a, K, bound) -> if degreeInT a <= 0 then lift(promote(a, R), QQ) else (
    (p, lo, hi) := toSequence K;
    slope := sum(listForm diff(t, a), (e, c) -> abs c * (max(-lo, hi))^(last e));
    while (hi - lo) * slope > bound do (
        middle := (lo + hi) / 2;
        if valueAtT(p, lo) * valueAtT(p, middle) > 0 then lo = middle else hi = middle);
    valueAtT(a, lo));
