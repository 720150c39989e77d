use trieset::ByteTrie;

fn main() {
    let a = ByteTrie::from_iter([1, 3, 7, 12]);
    let b = ByteTrie::from_iter([2, 7, 12, 15]);
    assert_eq!((&a & &b).to_vec(), [7, 12]);
    assert_eq!(ByteTrie::intersection_len(&[&a, &b]), 2);
    assert!((&a | &b).contains(15));
}
