//! `nonoverlap._native`: the library's public API in tuples and arrays.
//!
//! The Python package beside this folder adds names, defaults and documentation.

mod convert;
mod nofit;
mod packing;
mod pair;
mod paving;
mod shape;
mod work;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::convert::{looks_like_degrees, write_file};
    #[pymodule_export]
    use crate::nofit::no_fit;
    #[pymodule_export]
    use crate::packing::{Packing, pack};
    #[pymodule_export]
    use crate::pair::{Pair, relative_pose};
    #[pymodule_export]
    use crate::paving::{Paving, pave};
    #[pymodule_export]
    use crate::shape::{Shape, Shapes, read_drawing};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
