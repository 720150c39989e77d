import { TrieSet } from "trieset";

const a = TrieSet.from([1, 3, 7, 12]);
const b = TrieSet.from([2, 7, 12, 15]);
console.log([...TrieSet.intersect([a, b])]); // [ 7, 12 ]
console.log(TrieSet.intersectionSize([a, b])); // 2
console.log(a.union(b).has(15)); // true
