-- Catalecticants and Koszul flattenings, as (degrees of rows, of columns, of equations, frames).
-- The catalecticant has one frame, whose only function is the constant 1.

sumSet = (as, bs) -> sort unique flatten table(as, bs, plus);
blockRank = shape -> binomial(#shape#3#0 - 1, #shape#3#0 // 2);

readFlattening = (sums, proof, P) -> (
    expect(sums#"k" == 1 and char P > last powersOf sums, "linear addends and a larger prime");
    sides := apply({"rows", "columns"}, key -> apply(nonempty need(proof, key), d -> asInteger(d, 0, 1000)));
    expect(all(sides, ds -> ds == sort unique ds), "ascending degrees");
    (frames, ds) := ({{1_P}}, {0});
    if has(proof, "frames") then (
        listed := nonempty need(proof, "frames");
        (count, terms) := (#asListOfUpTo(nonempty listed#0, 15), #asList(listed#0#0));
        expect(odd count and member(terms, {#X, #X + 1}), "frames of odd size");
        ds = if terms == #X then {1} else {0, 1};
        frames = apply(listed, frame -> apply(asListOf(frame, count), y -> sum(asListOf(y, terms),
            monomialsOfDegrees(P, ds), (c, z) -> asInteger(c, -2^20, 2^20) * z))));
    ds = sumSet(sides#0, ds);
    expect(isSubset(sumSet(ds, sides#1), powersOf sums), "degrees within the given powers");
    (sides#0, sides#1, ds, frames));

-- Entry ((I, z), J) is +-y_j z if I is J with j added, and otherwise zero.
wedgeMatrix = (shape, frame, P) -> (
    (w, blocks) := (#frame // 2, binomial(#frame, #frame // 2));
    foresee(blocks^2 * countIn shape#0 * countIn shape#1 * 20 * size frame#0, "a flattening");
    zs := monomialsOfDegrees(P, shape#0);
    matrix flatten table(subsets(#frame, w + 1), zs, (I, z) -> apply(subsets(#frame, w), J -> (
        extra := positions(I, j -> not member(j, J));
        if #extra == 1 then (-1)^(extra#0) * frame#(I#(extra#0)) * z else 0_P))));

flatteningMatrix = (shape, wedged, moment) -> (
    (P, F) := (ring wedged, coefficientRing ring wedged);
    zs := monomialsOfDegrees(P, shape#1);
    matrix(F, apply(entries wedged, row -> flatten table(row, zs,
        (f, z) -> sum(listForm(f * z), (e, c) -> c * moment e) + 0_F))));

-- Each addend adds at most `blockRank` to the rank of the matrix.
lowerBounds#"flattening" = (sums, least, proof) -> (
    F := asPrimeField(need(proof, "prime"), apply(powersOf sums, d -> sums#d));
    P := ringIn(F, #X);
    shape := readFlattening(sums, proof, P);
    expect(#shape#3 == 1, "at most one frame");
    moments := hashTable flatten apply(powersOf sums, d -> apply(listForm sums#d, (e, c) ->
        (drop(e, -1), promote(numerator c * product(e, i -> i!), F) / promote(denominator c * d!, F))));
    A := flatteningMatrix(shape, wedgeMatrix(shape, shape#3#0, P), e -> if moments#?e then moments#e else 0);
    require(rank mutableMatrix A > (least - 1) * blockRank shape, "flattening.bound"));

-- A matrix of the highest rank gives equations that as few rivals satisfy too. If their multiples
-- leave only the span of the addends' values, each rival is on the line of an addend.
identifications#"flattening" = (sums, classes, proof) -> (
    addends := readLinear(sums, classes, proof);
    (P, m, g) := (addends#0, addendCount classes, periodOf sums);
    shape := readFlattening(sums, proof, P);
    (ds, steps) := (shape#2, asInteger(need(proof, "steps"), 0, 1000));
    expect(ds#0 > 0 or (g > 0 and member(g, ds)), "the next degree beside degree 0");
    foresee(countIn sumSet(ds, shape#1) * m * 20 * (#X + last powersOf sums), "the moments");
    traces := flatten apply(addends#1, last);
    moment := memoize(e -> sum(valuesOfMonomial(addends, P_e), traces, times));
    equations := flatten apply(shape#3, frame -> (
        wedged := wedgeMatrix(shape, frame, P);
        vectors := transpose matrix nullSpace mutableMatrix transpose flatteningMatrix(shape, wedged, moment);
        require(numRows wedged - numRows vectors == m * blockRank shape, "flattening.rank");
        flatten entries(matrix(promote(vectors, P)) * wedged)));
    multipliers := if #ds == 1 then {steps} else apply(steps + 1, j -> j * g);
    reached := sumSet(ds, multipliers);
    foreseeRank((1 + #equations) * countIn multipliers, countIn reached);
    multiples := select(flatten table(monomialsOfDegrees(P, multipliers), equations, times), f -> f != 0);
    spanned := if #multiples == 0 then 0
        else rank mutableMatrix lift(last coefficients matrix {multiples}, coefficientRing P);
    require(countIn reached - spanned <= m, "flattening.equations");
    below := if #ds == 1 then {reached#0 - 1} else select(reached, d -> member(d + g, reached));
    require(havePowersIndependent(addends, below), "flattening.independent");
    if #ds == 1 then checkFixedScales(sums, addends, min(below | ds)));
