//! Numbers as the pictures and panels write them.

/// A count with commas between the thousands: `12,345`.
pub fn count(number: usize) -> String {
    treelapse_tree::words::thousands(number)
}

/// A number in about three digits: `0.25`, `−17.5`, `12.3k`, `2.61M`.
pub fn compact(number: f64) -> String {
    let magnitude = number.abs();
    let sign = if number < 0.0 { "−" } else { "" };
    if magnitude != 0.0 && !(1e-3..1e15).contains(&magnitude) {
        return format!("{sign}{magnitude:.1e}");
    }
    let units = [(1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k")];
    let (unit, suffix) =
        units.into_iter().find(|(unit, _)| magnitude >= unit * 0.9995).unwrap_or((1.0, ""));
    let scaled = magnitude / unit;
    let decimals = [100.0, 10.0, 0.1, 0.01].iter().take_while(|&&limit| scaled < limit).count();
    let digits = format!("{scaled:.decimals$}");
    let digits =
        if decimals > 0 { digits.trim_end_matches('0').trim_end_matches('.') } else { &digits };
    format!("{sign}{digits}{suffix}")
}

/// A part of a whole in percent. Only nothing reads as `0%`.
pub fn percent(part: usize, whole: usize) -> String {
    let share = 100.0 * part as f64 / whole.max(1) as f64;
    match share {
        _ if part == 0 => "0%".to_owned(),
        ..0.05 => "<0.1%".to_owned(),
        ..9.95 => format!("{share:.1}%"),
        _ => format!("{share:.0}%"),
    }
}
