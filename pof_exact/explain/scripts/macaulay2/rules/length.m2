-- The dimension of the span of a form and its derivatives of all orders.
apolarLength = f -> (
    level := select({f}, g -> g != 0);
    sum while #level > 0 list (
        foresee((#level)^2 * sum(level, size) * #X, "the derivatives of a form");
        level = first entries gens gb(matrix {level}, DegreeLimit => degreeOf level#0);
        #level
        ) do level = select(flatten table(X, level, diff), g -> g != 0));

-- The derivatives of Df, modulo those of DDf, have no more dimensions than f has addends.
lowerBounds#"length" = (sums, least, proof) -> (
    d := asInteger(need(proof, "power"), 2, last powersOf sums);
    expect(sums#"k" == 1 and sums#?d, "a given sum of linear addends");
    direction := asVector(need(proof, "direction"), #X);
    once := along(sums#d, X, direction);
    require(apolarLength once - apolarLength along(once, X, direction) >= least, "length.bound"));
