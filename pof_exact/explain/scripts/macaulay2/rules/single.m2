-- Sums that are not all zero need an addend, and with just one they are its term.
identifications#"single" = (sums, classes, proof) -> require(
    addendCount classes <= 1 and (sums#?0 or all(classes, c -> c#3 != 0)), "single.rank");
