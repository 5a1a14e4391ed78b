//! Ground programs as text, aspif and smodels.
