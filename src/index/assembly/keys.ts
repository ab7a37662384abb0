// A term as bytes that sort as its units do: one byte, the unit plus one, for ASCII, and three for any other unit.
// No byte is zero, and at least one zero follows.

export const MOST_KEY_BYTES = 3 * 0xffff + 32;

/** The 16 bytes that lie n before its middle keep the first n of 16. */
const MASKS = memory.data(32);
memory.fill(MASKS, 0xff, 16);

/** Pads it with zeros to a multiple of 16. Returns its length without them. */
export function writeKey(key: usize, units: usize, length: i32): i32 {
  const most = i16x8.splat(127);
  let done = 0;
  do {
    const low = i16x8.min_u(v128.load(units + (done << 1)), most);
    const high = i16x8.min_u(v128.load(units + (done << 1), 16), most);
    const own = v128.load(MASKS + 16 - min(length - done, 16));
    const bytes = v128.and(i8x16.add(i8x16.narrow_i16x8_u(low, high), i8x16.splat(1)), own);
    if (i8x16.bitmask(bytes) !== 0) return writeWideKey(key, units, length);
    v128.store(key + done, bytes);
    done += 16;
  } while (done <= length);
  return length;
}

function writeWideKey(key: usize, units: usize, length: i32): i32 {
  let at = key;
  for (let n = 0; n < length; n++) {
    const unit = <u32>load<u16>(units + (n << 1));
    if (unit < 127) {
      store<u8>(at++, unit + 1);
      continue;
    }
    store<u32>(at, 0x808080 | (unit >> 14) | (((unit >> 7) & 127) << 8) | ((unit & 127) << 16));
    at += 3;
  }
  v128.store(at, i8x16.splat(0));
  return <i32>(at - key);
}

/** Returns how many units it wrote. */
export function readKey(key: usize, units: usize): i32 {
  let length = 0;
  for (let byte = <u32>load<u8>(key); byte !== 0; byte = load<u8>(key)) {
    let unit = byte - 1;
    if (byte > 127) {
      unit = ((byte & 3) << 14) | ((<u32>(load<u8>(key, 1) & 127)) << 7) | (load<u8>(key, 2) & 127);
      key += 2;
    }
    key++;
    store<u16>(units + (length++ << 1), unit);
  }
  return length;
}

/** Its top bits are the good ones. */
export function hashKey(key: usize, length: i32, field: i32): u32 {
  let hash = <u64>field;
  let done = 0;
  do {
    hash = (rotl(hash, 32) ^ load<u64>(key + done)) * 0x9e3779b97f4a7c15;
    hash = (rotl(hash, 32) ^ load<u64>(key + done, 8)) * 0xd6e8feb86659fd93;
    done += 16;
  } while (done <= length);
  return <u32>(hash >> 32);
}

/** `length` is that of the first. Both need padding only to a multiple of 8. */
export function sameKey(key: usize, length: i32, other: usize): bool {
  const equal = i8x16.bitmask(i8x16.eq(v128.load(key), v128.load(other)));
  if (length < 16) return ctz(~equal) > length;
  if (equal !== 0xffff) return false;
  for (let done = 16; done <= length; done += 8) if (load<u64>(key + done) !== load<u64>(other + done)) return false;
  return true;
}
