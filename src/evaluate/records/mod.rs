//! A record for each match.
