//! Outlines, and SVG and DXF files in and out.

mod tracing;
