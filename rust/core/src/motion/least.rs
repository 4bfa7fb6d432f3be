//! Picking the best of several.

/// The first of the items that cost least.
pub fn least<T: Copy>(items: impl IntoIterator<Item = T>, cost: impl Fn(T) -> f32) -> Option<T> {
    let priced = items.into_iter().map(|item| (item, cost(item)));
    priced.filter(|(_, cost)| !cost.is_nan()).min_by(|a, b| a.1.total_cmp(&b.1)).map(|best| best.0)
}
