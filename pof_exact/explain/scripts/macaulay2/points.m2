-- The hashed points of a seed, from SHAKE-128 as FIPS 202 defines it. Lane x + 5 y has 64 bits.

rotated = (lane, n) -> ((lane << n) & (2^64 - 1)) + (lane >> (64 - n));

keccak = lanes -> (
    register := 1;
    for turn from 1 to 24 do (
        C := apply(5, x -> fold((a, b) -> a ^^ b, apply(5, y -> lanes#(x + 5 * y))));
        A := apply(25, i -> lanes#i ^^ C#((i + 4) % 5) ^^ rotated(C#((i + 1) % 5), 1));
        B := new MutableList from A;
        (x, y) := (1, 0);
        for j from 1 to 24 do (
            B#(y + 5 * ((2 * x + 3 * y) % 5)) = rotated(A#(x + 5 * y), (j * (j + 1) // 2) % 64);
            (x, y) = (y, (2 * x + 3 * y) % 5));
        constant := 0;
        for j from 0 to 6 do (
            register = ((register << 1) ^^ ((register >> 7) * 113)) % 256;
            if register & 2 != 0 then constant = constant + 2^(2^j - 1));
        lanes = apply(25, i -> (
            beside := j -> B#(i - i % 5 + (i + j) % 5);
            B#i ^^ ((2^64 - 1 - beside 1) & beside 2) ^^ (if i == 0 then constant else 0))));
    lanes);

asSeed = x -> asInteger(x, 0, 2^32 - 1);

-- Points with a coordinate in F for each variable.
hashedPoints = (seed, count, F) -> (
    foresee(200 * count * #X, "the hashed points");
    bytes := append(ascii("pof-exact " | toString seed), 31);
    block := sum(#bytes, i -> bytes#i * 256^i) + 128 * 256^167;
    lanes := apply(25, i -> (block >> (64 * i)) % 2^64);
    words := flatten for squeeze from 0 to count * #X // 42 list (
        lanes = keccak lanes;
        flatten apply(21, i -> {lanes#i % 2^32, lanes#i >> 32}));
    table(count, #X, (i, j) -> promote(words#(i * #X + j), F)));

-- The values of forms at a point over F.
valuesModulo = (forms, point, F) -> if #forms == 0 then {} else
    first entries (map(F, R, append(point, 0_F))) matrix {forms};
