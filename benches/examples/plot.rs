//! Draws the tables of the suites `sets` and `lengths`, which it reads from its input, as an SVG.

use std::io::{self, BufRead};

const COLOURS: [&str; 3] = ["#0072b2", "#d55e00", "#009e73"];

/// The size of each panel's axes.
const WIDTH: f64 = 330.0;
const HEIGHT: f64 = 220.0;

/// Every time axis runs from 1 ns to ten to this power.
const DECADES: u32 = 4;

/// Our time and the fastest peer's, in ns, at one size.
struct Point {
    size: f64,
    ours: f64,
    peer: f64,
}

struct Curve {
    name: String,
    points: Vec<Point>,
}

#[derive(Default)]
struct Panel {
    curves: Vec<Curve>,
}

impl Panel {
    fn add(&mut self, name: &str, point: Point) {
        match self.curves.iter_mut().find(|curve| curve.name == name) {
            Some(curve) => curve.points.push(point),
            None => self.curves.push(Curve { name: name.into(), points: vec![point] }),
        }
    }

    /// Both axes are logarithmic.
    fn draw(&self, left: u32, axis: &str) {
        let sizes = || self.curves.iter().flat_map(|curve| &curve.points).map(|point| point.size);
        let (least, most) = (sizes().fold(f64::MAX, f64::min), sizes().fold(1.0, f64::max));
        let x = |size: f64| WIDTH * (size / least).ln() / (most / least).ln();
        let y = |time: f64| HEIGHT * (1.0 - time.log10() / f64::from(DECADES));
        println!(r#"<g transform="translate({left} 35)">"#);
        for time in (0..=DECADES).map(|power| f64::from(10_u32.pow(power))) {
            println!(r##"<path d="M0 {:.0}h{WIDTH}" stroke="#ddd"/>"##, y(time));
            println!(r#"<text x="-5" y="{:.0}" text-anchor="end">{time}</text>"#, y(time) + 4.0);
        }
        let label = |x: f64, below: f64, text: &str| {
            let y = HEIGHT + below;
            println!(r#"<text x="{x:.0}" y="{y}" text-anchor="middle">{text}</text>"#);
        };
        for size in (0..).map(|power| least * 8_f64.powi(power)).take_while(|&size| size <= most) {
            label(x(size), 16.0, &size.to_string());
        }
        label(WIDTH / 2.0, 34.0, axis);
        for (row, (curve, colour)) in (1..).zip(self.curves.iter().zip(COLOURS)) {
            let line = |time: fn(&Point) -> f64, style: &str| {
                let place = |point: &Point| format!("{:.0},{:.0}", x(point.size), y(time(point)));
                let points = Vec::from_iter(curve.points.iter().map(place)).join(" ");
                println!(r#"<polyline points="{points}" fill="none" stroke="{colour}" {style}/>"#);
            };
            line(|point| point.ours, r#"stroke-width="2""#);
            line(|point| point.peer, r#"stroke-dasharray="4 3""#);
            let name = curve.name.replace('&', "&amp;").replace('<', "&lt;");
            println!(r#"<text x="5" y="{}" fill="{colour}">{name}</text>"#, 15 * row);
        }
        println!("</g>");
    }
}

/// The numbers in a cell such as `12.5 (3.0x)` or `80.1 globset`.
fn numbers(cell: &str) -> impl Iterator<Item = f64> {
    cell.split([' ', '(', 'x']).filter_map(|word| word.parse().ok())
}

fn main() -> io::Result<()> {
    let (mut sets, mut lengths) = (Panel::default(), Panel::default());
    let (mut suite, mut patterns) = (String::new(), Vec::new());
    for line in io::stdin().lock().lines() {
        let line = line?;
        if let Some(name) = line.strip_prefix("## ") {
            name.clone_into(&mut suite);
        }
        let cells: Vec<_> = line.trim_matches('|').split('|').map(str::trim).collect();
        match (suite.as_str(), &cells[..]) {
            ("sets", &[name, size, ours, _, peer, ..]) => {
                let found = [size, ours, peer].map(|cell| numbers(cell).next());
                if let [Some(size), Some(ours), Some(peer)] = found {
                    sets.add(name, Point { size, ours, peer });
                }
            }
            ("lengths", ["Bytes", names @ ..]) => {
                patterns = names.iter().map(|name| name.to_string()).collect();
            }
            ("lengths", [size, times @ ..]) => {
                for (name, cell) in patterns.iter().zip(times) {
                    let found: Vec<_> = numbers(size).chain(numbers(cell)).collect();
                    if let [size, ours, ratio] = found[..] {
                        lengths.add(name, Point { size, ours, peer: ours * ratio });
                    }
                }
            }
            _ => {}
        }
    }
    if sets.curves.is_empty() || lengths.curves.is_empty() {
        return Err(io::Error::other("the input lacks the output of `sets` or of `lengths`"));
    }

    let frame = r#"viewBox="0 0 800 300" font-family="sans-serif" font-size="12""#;
    println!(r#"<svg xmlns="http://www.w3.org/2000/svg" {frame}>"#);
    println!(r#"<rect width="800" height="300" fill="white"/>"#);
    println!(r#"<text x="10" y="18">ns a path. Solid: glob!. Dashed: the fastest peer.</text>"#);
    sets.draw(50, "Members of a set");
    lengths.draw(445, "Bytes in a path");
    println!("</svg>");
    Ok(())
}
