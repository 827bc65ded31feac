//! Root lists of (2,3) binomial trees, with prefix minima and pluggable number systems
