-- Numbers, forms, fields and matrices in a certificate.

isNumeral = word -> match("^-?[0-9]+(/[0-9]*[1-9][0-9]*)?$", word);
asRational = x -> (expect(isNumeral asText x, "a rational number"); promote(value x, QQ));
asPositive = x -> (expect(asRational x > 0, "a positive number"); asRational x);
asVector = (x, n) -> apply(asListOf(x, n), asRational);
asRows = (x, m, n) -> apply(asListOf(x, m), row -> asVector(row, n));

-- A form in the first variables of S, which have these names, and the degree of its terms.
asGradedIn = (x, S, names) -> (
    if isNumeral asText x then return (promote(asRational x, S), 0);
    places := hashTable apply(#names, i -> (names#i, i));
    signed := if match("^-", x) then " - " | substring(1, x) else " + " | x;
    listed := apply(select(" [+-] ", signed), drop(separate(" [+-] ", signed), 1), (sign, term) -> (
        factors := separate("(?<!\\*)\\*(?!\\*)", term);
        c := if sign == " - " then -1 else 1;
        if match("^[0-9]", term) then (c = c * asRational factors#0; factors = drop(factors, 1));
        powers := apply(nonempty factors, piece -> (
            split := separate("\\*\\*", piece);
            expect(match("^[^*]+(\\*\\*[0-9]{1,4})?$", piece) and places#?(split#0), "a power");
            (places#(split#0), if #split == 1 then 1 else value split#1)));
        d := sum(powers, last);
        foresee(if d > 1000 then infinity else 0, "a degree over 1000");
        (promote(c, S) * product(powers, (i, e) -> S_i^e), d)));
    expect(same apply(listed, last), "a homogeneous form");
    (sumOfMany apply(listed, first), last listed#0));

asFormIn = (x, S, names, d) -> (
    (f, written) := asGradedIn(x, S, names);
    expect(written == d or (f == 0 and isNumeral x), "a form of another degree");
    f);

asGraded = x -> asGradedIn(x, R, givenNames);
asForm = (x, d) -> asFormIn(x, R, givenNames, d);
asForms = (x, d) -> apply(asList x, f -> asForm(f, d));

-- A form of degree d in the variables of S, which are called letter1, letter2, ...
asAbstract = (x, letter, S, d) -> asFormIn(x, S, apply(numgens S, i -> letter | toString(i + 1)), d);

-- Over a field, a value is the list of its coefficients of 1, t, t^2, ..., or the first alone.
partsIn = (x, K) -> if instance(x, List) then asListOfUpTo(x, fieldDegree K) else {x};
asNumberOver = (x, K) -> inPowersOfT apply(partsIn(x, K), asRational);
asFormOver = (x, d, K) -> inPowersOfT apply(partsIn(x, K), f -> asForm(f, d));

asPolynomial = (x, most) -> inPowersOfT apply(asListOfUpTo(x, most + 1), asRational);
asIrreducible = x -> (
    p := asPolynomial(x, 256);
    expect(isIrreducible p, "an irreducible polynomial");
    monicOf p);

-- The real number field in the member `field`, or else the rationals.
ownField = o -> if not has(o, "field") then rationals else (
    x := need(o, "field");
    K := prepend(asIrreducible need(x, "polynomial"), asVector(need(x, "interval"), 2));
    expect(fieldDegree K > 1 and signSum(1_R, K) == 1, "one irrational root in the interval");
    K);

asGram = (x, n, K) -> (
    foresee(20 * n^2, "a Gram matrix");
    if all(asListOf(x, n), row -> instance(row, String))
    then table(n, n, (i, j) -> if i == j then asRational x#i else 0/1)
    else if fieldDegree K == 1 then asRows(x, n, n)
    else apply(x, row -> apply(asListOf(row, n), a -> asNumberOver(a, K))));

-- The field of a prime modulo which the forms can be read.
asPrimeField = (x, forms) -> (
    p := asInteger(x, 5, 2^20);
    expect(isPrime p, "a prime");
    expect(all(forms, f -> all(listForm f, (e, c) -> denominator c % p != 0)), "another prime");
    ZZ/p);
