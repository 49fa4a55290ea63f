-- Ranks, definiteness and norms. A matrix over a number field is a list of rows.

-- The dimension of the span over K: that over QQ of all multiples by powers of t, over the degree.
rankOver = (forms, K) -> (
    e := fieldDegree K;
    rows := select(flatten table(forms, e, (f, j) -> reduced(f * t^j, K)), f -> f != 0);
    foresee(#rows * sum(rows, size), "a rank");
    if #rows == 0 then 0 else (rank lift(last coefficients matrix {rows}, QQ)) // e);

liesIn = (forms, space, K) -> rankOver(forms | space, K) == rankOver(space, K);

foreseeDefiniteness = n -> foresee(n^3, "the definiteness of a matrix");

-- The kernel, as combinations of the vectors; null unless the matrix is symmetric and psd.
-- Each pivot must be positive, or zero together with its row.
psdKernel = (A, vectors, K) -> (
    foreseeDefiniteness(#A);
    if any(#A, i -> any(i, j -> A#i#j - A#j#i != 0)) then return null;
    if all(flatten A, a -> instance(a, QQ)) and hasRoundedFactor A then return {};
    found := {};
    while #A > 0 do (
        (pivot, head, v) := (A#0#0, drop(A#0, 1), vectors#0);
        if signIn(pivot, K) < 0 or (pivot == 0 and any(head, a -> a != 0)) then return null;
        if pivot == 0 then found = append(found, v) else (
            unit := inverseIn(pivot, K);
            head = apply(head, a -> reduced(a * unit, K)));
        A = apply(drop(A, 1), row -> if row#0 == 0 then drop(row, 1)
            else apply(drop(row, 1), head, (a, b) -> reduced(a - row#0 * b, K)));
        vectors = apply(drop(vectors, 1), head, (u, b) -> reduced(u - b * v, K)));
    found);

-- The rank of a symmetric positive semidefinite matrix, and -1 for any other.
psdRank = (A, K) -> (
    found := psdKernel(A, toList(#A : 0), K);
    if found === null then -1 else #A - #found);
isDefinite = A -> psdRank(entries A, rationals) == numRows A;
lessIdentity = (A, c) -> A - c * id_(QQ^(numRows A));

-- A sufficient test of definiteness. Scale the diagonal to at most B^2, and run Cholesky's method on
-- integers, holding back n (B + 1) on the diagonal: the remainder is then diagonally dominant.
hasRoundedFactor = A -> (
    (n, B) := (#A, 2^60);
    if n == 0 or any(n, i -> A#i#i <= 0) then return false;
    scale := B^2 / max apply(n, i -> A#i#i);
    L := new MutableList;
    all(n, i -> (
        row := {};
        for j from 0 to i - 1 do (
            rest := floor(scale * A#i#j) - sum(row, drop(L#j, -1), times);
            row = append(row, rest // last L#j));
        square := floor(scale * A#i#i) - sum(row, x -> x^2) - n * (B + 1);
        square > 0 and (L#i = append(row, integerRoot square); true))));

integerRoot = n -> (
    r := 2^(size2 n // 2 + 1);
    while (s := (r + n // r) // 2) < r do r = s;
    r);

rootAbove = x -> if x == 0 then 0/1 else (
    x = promote(x, QQ);
    (integerRoot(numerator x * denominator x * 4^64) + 1) / (denominator x * 2^64));
frobeniusAbove = A -> rootAbove sum(flatten entries A, a -> a^2);
spectralAbove = A -> rootAbove frobeniusAbove(A * transpose A);
longestRow = A -> largest apply(entries A, row -> sum(row, a -> a^2));

foreseeRank = (m, n) -> foresee(m * n * (10 + min(m, n) // 200), "a rank modulo a prime");
rankModulo = (F, rows) -> if #rows == 0 or #rows#0 == 0 then 0 else rank mutableMatrix matrix(F, rows);
