//! Prints results as Markdown tables, ready for the docs.

/// Prints `rows`, of which the first is the header: names to the left, figures to the right.
pub fn print(rows: &[Vec<String>]) {
    let Some((header, body)) = rows.split_first() else { return };
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..header.len()).map(width).collect();
    let print_row = |row: &Vec<String>| {
        print!("| {:<1$} |", row[0], widths[0]);
        row.iter().zip(&widths).skip(1).for_each(|(cell, &width)| print!(" {cell:>width$} |"));
        println!();
    };
    print_row(header);
    print!("|{}|", "-".repeat(widths[0] + 2));
    widths[1..].iter().for_each(|width| print!("{}:|", "-".repeat(width + 1)));
    println!();
    body.iter().for_each(print_row);
    println!();
}
