fn bitset(values: &[usize], universe: usize) -> Vec<u64> {
    let mut words = vec![0; universe.div_ceil(64)];
    for value in values {
        words[value / 64] |= 1 << (value % 64);
    }
    words
}

fn main() {
    let a = bitset(&[1, 3, 7, 12], 1000);
    let b = bitset(&[2, 7, 12, 15], 1000);
    let mut both = Vec::new();
    for (index, (a, b)) in a.iter().zip(&b).enumerate() {
        let mut word = a & b; // For a union, a | b.
        while word != 0 {
            both.push(64 * index + word.trailing_zeros() as usize);
            word &= word - 1;
        }
    }
    assert_eq!(both, [7, 12]);
}
