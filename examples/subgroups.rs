//! Tabulates the subgroups of the modular group by index: all of them, their conjugacy
//! classes, and the normal ones. Run it with `cargo run --release --example subgroups`.

use congrua::{Control, Query, Result, Side, text};

/// A line for each index, with tabs between the columns.
pub fn table(presentation: &str, max_index: usize) -> Result<String> {
    let group = text::parse(presentation)?;
    // A group's right congruences are its subgroups, and the two-sided ones are the normal subgroups.
    let subgroups = Query::new(group.clone(), Side::Right);
    let mut classes = subgroups.clone();
    classes.up_to_conjugacy()?;
    let normal = Query::new(group, Side::TwoSided);

    let mut lines: Vec<_> = (1..=max_index).map(|index| index.to_string()).collect();
    for mut query in [subgroups, classes, normal] {
        let counts = query.max_index(max_index)?.count_by_index(&Control::new()).run()?;
        for (position, line) in lines.iter_mut().enumerate() {
            *line += &format!("\t{}", counts.get(position).cloned().unwrap_or_default());
        }
    }
    Ok(lines.join("\n"))
}

/// Prints the table up to index 12.
pub fn main() -> Result<()> {
    println!("index\tall\tclasses\tnormal\n{}", table("group <a, b | a^2, b^3>", 12)?);
    Ok(())
}
