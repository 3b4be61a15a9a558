//! Draws the last table of the suite `more`, which it reads from its input, as a bar chart in SVG.

use std::io;

/// The length of the longest bar.
const WIDTH: f64 = 440.0;

/// The height of each bar, with the gap below it.
const ROW: usize = 28;

fn main() -> io::Result<()> {
    let input = io::read_to_string(io::stdin())?;
    let table = input.lines().skip_while(|line| !line.starts_with("| Library |")).skip(2);
    let (mut bars, mut patterns) = (Vec::new(), "");
    for line in table.take_while(|line| line.starts_with('|')) {
        if let ["", name, count, time, ""] = Vec::from_iter(line.split('|').map(str::trim))[..] {
            bars.push((name, time.parse::<f64>().map_err(io::Error::other)?));
            patterns = count;
        }
    }
    let &(our_name, our_time) =
        bars.first().ok_or_else(|| io::Error::other("the input lacks the output of `more`"))?;
    bars.sort_by(|left, right| left.1.total_cmp(&right.1));
    let slowest = bars[bars.len() - 1].1;

    let size = format!(r#"width="680" height="{}""#, 50 + ROW * bars.len());
    println!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="14">"#
    );
    println!(r#"<rect {size} fill="white"/>"#);
    println!(
        r#"<text x="10" y="24">Time to match one path, as a mean of {patterns} patterns. Shorter is better.</text>"#
    );
    for (top, (name, time)) in (42..).step_by(ROW).zip(bars) {
        let (length, baseline) = (WIDTH * time / slowest, top + 15);
        let (colour, ratio) = match name == our_name {
            true => ("#0072b2", String::new()),
            false => ("#999", format!(" ({:.1}x)", time / our_time)),
        };
        println!(r#"<text x="80" y="{baseline}" text-anchor="end">{name}</text>"#);
        println!(r#"<rect x="90" y="{top}" width="{length:.0}" height="20" fill="{colour}"/>"#);
        println!(r#"<text x="{:.0}" y="{baseline}">{time:.1} ns{ratio}</text>"#, 96.0 + length);
    }
    println!("</svg>");
    Ok(())
}
