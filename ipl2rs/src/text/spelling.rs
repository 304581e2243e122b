//! "Did you mean".

const LONGEST_COMPARED: usize = 64;

/// The nearest of `known`, if it could be `name` with a slip of the fingers.
pub fn similar<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = name.len().div_ceil(4).min(name.len() - 1);
    let lower = name.to_ascii_lowercase();
    known
        .filter(|other| {
            other.len().abs_diff(name.len()) <= allowed && other.len() <= LONGEST_COMPARED
        })
        .map(|other| {
            (
                strsim::osa_distance(&lower, &other.to_ascii_lowercase()),
                other,
            )
        })
        .filter(|&(distance, other)| distance <= allowed && other != name)
        .min()
        .map(|(_, other)| other)
}
