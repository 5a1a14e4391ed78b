//! Traces and graphs as text, DOT, SVG, TikZ and HTML.
