//! A picture of a packing.

use std::io::{self, Write};

use nonoverlap_arithmetic::Interval;

use crate::Packing;
use nonoverlap_runtime::Pose;
use nonoverlap_runtime::internal::{INK, Outline, PALETTE, Plot, Svg, figure, padded};

impl Packing {
    /// Writes the container and the items on axes, in one colour a shape, with the density.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_svg(&self, out: impl Write) -> io::Result<()> {
        let outlines: Vec<_> = self.shapes.iter().map(Outline::of).collect();
        let container = Outline::of(&self.container);
        let is_finite = |pose: Pose| (pose.x() + pose.y() + pose.angle()).abs() < f64::MAX.sqrt();
        let items = self.items.iter().filter(|item| is_finite(item.1));
        let items = items.filter_map(|&(kind, pose)| Some((kind, outlines[kind].as_ref()?, pose)));
        let bounds = items.clone().filter_map(|(_, outline, pose)| outline.bounds(pose));
        let bounds =
            bounds.chain(container.iter().filter_map(|outline| outline.bounds(Pose::default())));
        let hull = |a: [Interval; 2], b: [Interval; 2]| [a[0].hull(b[0]), a[1].hull(b[1])];
        let window = padded(bounds.reduce(hull).unwrap_or([Interval::between(-1.0, 1.0); 2]), 0.03);
        let container =
            container.unwrap_or_else(|| Outline::within(&self.container, padded(window, 0.1)));

        let (plot, mut svg) = (Plot::new(window, [720.0, 540.0]), Svg::default());
        let colour = |kind: usize| PALETTE[kind % PALETTE.len()];
        plot.clipped(&mut svg, |svg| {
            svg.add(format_args!(r#"<g fill-rule="evenodd" stroke="{INK}" stroke-width="0.6">"#));
            svg.path(
                &container.path(&plot, Pose::default()),
                r##"fill="#F2F2F2" stroke-width="1.5""##,
            );
            for (kind, outline, pose) in items {
                svg.path(&outline.path(&plot, pose), &format!(r#"fill="{}""#, colour(kind)));
            }
            svg.add("</g>");
        });
        plot.axes(&mut svg);

        let ([left, _], mut baseline, width) = (plot.corner, plot.below(), plot.right().max(520.0));
        let title = self.title();
        svg.caption([left, baseline], width - left - 8.0, &title);
        for (kind, shape) in self.shapes.iter().enumerate().take(PALETTE.len()) {
            let count = self.items.iter().filter(|item| item.0 == kind).count();
            baseline += 20.0;
            svg.key([left, baseline], colour(kind), "");
            svg.caption(
                [left + 20.0, baseline],
                width - left - 28.0,
                &format!("{count} of: {shape}"),
            );
        }
        if self.shapes.len() > PALETTE.len() {
            baseline += 20.0;
            let more =
                format!("and {} more, in the same colours", self.shapes.len() - PALETTE.len());
            svg.text([left + 20.0, baseline], "start", &more);
        }
        svg.write([width, baseline + 14.0], &title, out)
    }

    fn title(&self) -> String {
        let count = self.items.len();
        let parts = [
            Some(format!("{count} item{}", if count == 1 { "" } else { "s" })),
            self.parameter.map(|parameter| format!("parameter {}", figure(parameter, 6))),
            (self.gap > 0.0).then(|| format!("gap {}", figure(self.gap, 6))),
            self.density().map(|density| format!("density {}%", figure(100.0 * density, 3))),
        ];
        Vec::from_iter(parts.into_iter().flatten()).join(", ")
    }
}
