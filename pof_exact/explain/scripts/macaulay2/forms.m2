-- Products and values of forms.

monomialCount = (n, d) -> if n == 0 then (if d == 0 then 1 else 0) else binomial(n + d - 1, d);
largest = numbers -> max append(numbers, 0);
heightOf = f -> largest apply(listForm f, (e, c) -> size2 numerator c + size2 denominator c);
degreeOf = f -> if f == 0 then 0 else first degree f;

-- In blocks, as one term at a time would take quadratic time.
sumOfMany = items -> (while #items > 8 do items = apply(pack(8, items), sum); sum items);

-- A bound on the number of terms in a product of d of the forms.
productTerms = (forms, d) -> min(
    monomialCount(largest apply(forms, size), d) * (if #forms > 1 then d! else 1),
    monomialCount(#unique flatten apply(forms, support), d * largest apply(forms, degreeOf)));

-- All products of d of the forms, in the order of the monomials that stand for them.
productsOf = (forms, d) -> (
    foresee(monomialCount(#forms, d) * (d + 1) * (20 + productTerms(forms, d)), "products");
    level := {(0, if #forms == 0 then 1_R else 1_(ring forms#0))};
    for turn from 1 to d do level = flatten apply(level,
        (i, f) -> for j from i to #forms - 1 list (j, f * forms#j));
    apply(level, last));

expanded = (g, forms) -> (
    foresee(size g * productTerms(forms, degreeOf g) * (1 + degreeOf g)^2, "an expansion");
    (map(R, ring g, forms)) g);

powerIn = (f, d, K) -> (
    foresee(productTerms({f}, d) * size f * d^2 * (1 + heightOf f // 64), "a power");
    result := 1_R;
    for turn from 1 to d do result = reduced(result * f, K);
    result);

sumOfProducts = (lefts, rights, K) -> (
    foresee(sum(lefts, rights, (f, g) -> size f * size g), "a product of forms");
    reduced(promote(sumOfMany apply(lefts, rights, times), R), K));

combinationOf = (weights, forms) -> promote(sumOfMany apply(weights, forms, times), R);
gramForm = (G, forms, K) -> sumOfProducts(forms, apply(G, row -> combinationOf(row, forms)), K);
areRational = forms -> all(forms, f -> degreeInT f <= 0);

-- The coefficient of each monomial in X: a rational number, or a polynomial in t.
coefficientTable = f -> hashTable(plus, apply(listForm f,
    (e, c) -> (drop(e, -1), if last e == 0 then c else c * t^(last e))));
monomialsIn = forms -> apply(unique flatten apply(forms, f -> keys coefficientTable f), e -> R_e);
useOnly = (forms, zs) -> isSubset(monomialsIn forms, zs);
rowsOn = (forms, zs) -> apply(forms, f -> apply(zs, z -> coefficient(z, f)));

-- The functional whose value at each monomial is its coefficient in E.
functionalOf = (E, K) -> (
    given := coefficientTable E;
    f -> reduced(sum(pairs coefficientTable f, (e, c) -> if given#?e then c * given#e else 0/1), K));

valueAt = (f, point, K) -> (
    words := 1 + degreeOf f * largest apply(point, x -> heightOf promote(x, R)) // 64;
    foresee(size f * words^2 // 100, "the value of a form at a point");
    reduced((map(R, R, append(point, t))) f, K));

along = (f, xs, direction) -> sum(xs, direction, (x, c) -> c * diff(x, f));
matrixOfQuadric = (f, xs) -> table(xs, xs, (x, y) -> diff(x * y, f) * (1/2));
