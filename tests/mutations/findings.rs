//! What the fuzzers have found, each as its smallest input.
