//! A dictionary that finds every stem at the start of a text by reading one page.
