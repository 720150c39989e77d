import { RoaringBitmap32, roaringLibraryInitialize } from "roaring-wasm";

await roaringLibraryInitialize();
const a = new RoaringBitmap32([1, 3, 7, 12]);
const b = new RoaringBitmap32([2, 7, 12, 15]);
const both = RoaringBitmap32.and(a, b);
console.log(both.toArray()); // [ 7, 12 ]
console.log(a.andCardinality(b)); // 2
for (const set of [a, b, both]) set.dispose();
