use roaring::RoaringBitmap;

fn main() {
    let mut a = RoaringBitmap::from_iter([1, 3, 7, 12]);
    let b = RoaringBitmap::from_iter([2, 7, 12, 15]);
    a.optimize(); // Compresses runs, as in this race.
    assert_eq!(Vec::from_iter(&a & &b), [7, 12]);
    assert_eq!(a.intersection_len(&b), 2);
    assert!((&a | &b).contains(15));
}
