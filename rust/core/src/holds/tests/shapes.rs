use super::*;
#[test]
fn a_box() {
    let h = holds_of(&block([0.; 3], [2.; 3]));
    assert_eq!(h.len(), 32);
}
