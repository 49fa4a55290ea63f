-- JSON, with a record of the members that have been read. A string stays as it is written, so it
-- may have only one spelling: ASCII, and lower-case \uXXXX for every other character.

parseJson = jsonText -> (
    foresee(20 * #jsonText, "the length of the file");
    tokens := select("\"[^\"]*\"|[-+.0-9a-zA-Z]+|[^ \n\r\t]", jsonText);
    place := 0;
    jsonObjects = new MutableHashTable;
    takes := token -> place < #tokens and tokens#place == token and (place = place + 1; true);
    listedUntil := (closer, readOne) -> if takes closer then {} else (
        found := {readOne()} | (while takes "," list readOne());
        expect(takes closer, "JSON");
        found);
    readValue := null;
    readValue = level -> (
        expect(place < #tokens and level < 20, "JSON that is complete and not deeply nested");
        if takes "[" then return listedUntil("]", () -> readValue(level + 1));
        if takes "{" then return newObject listedUntil("}", () -> (
            key := asText readValue(level + 1);
            expect(takes ":", "JSON");
            (key, readValue(level + 1))));
        place = place + 1;
        scalarOf tokens#(place - 1));
    root := readValue 0;
    expect(place == #tokens, "nothing after the JSON");
    root);

newObject = listed -> (
    o := hashTable {"members" => hashTable listed, "read" => new MutableHashTable};
    expect(#o#"members" == #listed, "no repeated key");
    jsonObjects#(#jsonObjects) = o);

-- Only digits are ever passed to `value`.
scalarOf = token -> (
    if token == "null" then null
    else if token == "true" or token == "false" then token == "true"
    else if #token > 1 and token#0 == "\"" then (
        expect(not match("[^ -~]|\\\\(?!u(?!00[0-7])[0-9a-f]{4})", token), "a plain string");
        substring(1, #token - 2, token))
    else (expect(match("^-?(0|[1-9][0-9]*)$", token), "an integer"); value token));

keysOf = o -> (expect(instance(o, HashTable), "an object"); keys o#"members");

-- An optional member, or null.
maybe = (o, key) -> (
    expect(instance(o, HashTable), "an object");
    if o#"members"#?key then (o#"read"#key = true; o#"members"#key));
has = (o, key) -> maybe(o, key) =!= null;
need = (o, key) -> (expect(has(o, key), "the member " | key); maybe(o, key));

asText = x -> (expect(instance(x, String), "a string"); x);
asChoice = (x, allowed) -> (expect(member(x, allowed), "one of " | demark(", ", allowed)); x);
asBoolean = x -> (expect(instance(x, Boolean), "true or false"); x);
flagOf = (o, key) -> if has(o, key) then asBoolean need(o, key);
asInteger = (x, lo, hi) -> (expect(instance(x, ZZ) and lo <= x and x <= hi, "another integer"); x);
asList = x -> (expect(instance(x, List), "a list"); x);
asListOf = (x, n) -> (expect(#asList(x) == n, "a list of another length"); x);
asListOfUpTo = (x, n) -> (expect(#asList(x) <= n, "a shorter list"); x);
nonempty = x -> (expect(#asList(x) > 0, "a list with an entry"); x);
