//! Heap-ordered (2,3) binomial trees that remember the order of insertion
