-- Sums that are not all zero need an addend, and with just one they are its term.
identifications#"single" = (sums, classes, proof) -> require(
    addendCount classes <= (if any(powersOf sums, d -> sums#d != 0) then 1 else 0), "single.rank");
