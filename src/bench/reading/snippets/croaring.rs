use croaring::Bitmap;

fn main() {
    let mut a = Bitmap::of(&[1, 3, 7, 12]);
    let b = Bitmap::of(&[2, 7, 12, 15]);
    a.run_optimize(); // Compresses runs, as in this race.
    assert_eq!(a.and(&b).to_vec(), [7, 12]);
    assert_eq!(a.and_cardinality(&b), 2);
    assert!(a.or(&b).contains(15));
}
