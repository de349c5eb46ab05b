//! `nonoverlap expand`.

use clap::Args;
use nonoverlap::Shapes;

use crate::import;
use crate::outcome::{Answer, Failure, Outcome};
use crate::output::print;
use crate::shapes::{ShapesFile, reported, shape};

/// Print the Rust that `overlap!` generates
#[derive(Args)]
#[command(after_help = EXAMPLE)]
pub struct Expand {
    /// An inequality, a drawing, or a name from --shapes [default: every shape in that file]
    #[arg(allow_hyphen_values = true, required_unless_present = "shapes")]
    shape: Option<String>,
    #[command(flatten)]
    file: ShapesFile,
}

const EXAMPLE: &str = "\
Example:
  nonoverlap expand \"(x/2)^2 + y^2 <= 1\"";

impl Expand {
    pub fn run(self) -> Outcome {
        let shapes = self.file.read()?;
        let items: Result<Vec<_>, _> = match &self.shape {
            Some(text) if import::path(text).is_some() => {
                let shape = shape(&shapes, text, "SHAPE")?;
                Shapes::default().expand(&shape.to_string()).map(|item| vec![item])
            }
            Some(shape) => {
                // A bare name may stand for a shape with parameters, which is no condition yet.
                if shapes.parameters(shape.trim()).is_none() {
                    reported(shapes.shape(shape), "SHAPE")?;
                }
                shapes.expand(shape).map(|item| vec![item])
            }
            None if shapes.names().next().is_none() => {
                return Err(Failure::bad_input("the --shapes file defines no shape"));
            }
            None => shapes.names().map(|name| shapes.expand(name)).collect(),
        };
        print(&items?.join("\n"))?;
        Ok(Answer::Whole)
    }
}
