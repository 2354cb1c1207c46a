// What comes from outside this folder. The build turns each name into an address.

export { sha256 } from "@noble/hashes/sha2.js";
export { diffLines } from "diff";
export { diffWordsWithSpace } from "diff/libesm/diff/word.js";
export { deflateSync, inflateSync, strFromU8, strToU8, unzipSync, zipSync } from "fflate";
export { element } from "krylov/figures/element.js";
