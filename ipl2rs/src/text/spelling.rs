//! "Did you mean".

const LONGEST_COMPARED: usize = 64;

/// The nearest of `known`, if it could be `name` with a slip of the fingers.
pub fn similar<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = name.len().div_ceil(4).min(name.len().saturating_sub(1));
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

/// Whether two names look like members of one family, as `dx` and `dy` or `hero1` and `hero2` do.
pub fn is_sibling(name: &str, other: &str) -> bool {
    let stem =
        |name: &str| name.replace(|it: char| it.is_ascii_digit() || "xyzXYZ".contains(it), "");
    let is_short = name.len().max(other.len()) <= 3 && name.len().min(other.len()) < 3;
    !name.eq_ignore_ascii_case(other) && (is_short || stem(name) == stem(other))
}

/// The same as [`similar`], and whether no other name is as near.
pub fn nearest<'a>(
    name: &str,
    known: impl Iterator<Item = &'a str> + Clone,
) -> Option<(&'a str, bool)> {
    let meant = similar(name, known.clone())?;
    let distance = |other: &str| strsim::osa_distance(&name.to_lowercase(), &other.to_lowercase());
    let next = similar(name, known.filter(|other| *other != meant));
    let is_alone = next.is_none_or(|next| distance(next) > distance(meant));
    Some((meant, is_alone && !is_sibling(name, meant)))
}
