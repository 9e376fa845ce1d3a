// Arithmetic on indices that never wraps. A missing bound is an infinity.
import { fromBig, type Integer } from "../../../machine/integers";

const SAFE = Number.MAX_SAFE_INTEGER;

export function isInfinite(value: Integer): boolean {
  return value === Infinity || value === -Infinity;
}

export function add(left: Integer, right: Integer): Integer {
  if (typeof left === "number" && typeof right === "number") {
    const sum = left + right;
    if (sum <= SAFE && sum >= -SAFE) return sum;
  }
  return addWide(left, right);
}

function addWide(left: Integer, right: Integer): Integer {
  return isInfinite(left) ? left : isInfinite(right) ? right : fromBig(BigInt(left) + BigInt(right));
}

/**
 * The same value, as a small integer for the engine if it can be one. Once any range has lacked a bound, the engine
 * keeps the fields of all as doubles, and a loop that started from those would count in doubles.
 */
export function compact(value: Integer): Integer {
  return typeof value === "number" && (value | 0) === value ? value | 0 : value;
}

/** `add` for the index of a loop. It stands apart so that the engine sees only small integers in it. */
export function nextIndex(index: Integer, stride: Integer): Integer {
  if (typeof index === "number" && typeof stride === "number") {
    const next = index + stride;
    if ((next | 0) === next) return next;
  }
  return add(index, stride);
}

export function negate(value: Integer): Integer {
  return value === 0 ? 0 : -value;
}

export function subtract(left: Integer, right: Integer): Integer {
  return add(left, negate(right));
}

export function multiply(left: Integer, right: Integer): Integer {
  if (left === 0 || right === 0) return 0;
  if (typeof left === "number" && typeof right === "number") {
    const product = left * right;
    if ((product <= SAFE && product >= -SAFE) || isInfinite(product)) return product;
  }
  return fromBig(BigInt(left) * BigInt(right));
}

export function magnitude(value: Integer): Integer {
  return value < 0 ? -value : value;
}

/** From 0 up to the magnitude of `divisor`, whatever the signs. */
export function modulo(value: Integer, divisor: Integer): Integer {
  const rest =
    typeof value === "number" && typeof divisor === "number"
      ? value % divisor
      : fromBig(BigInt(value) % BigInt(divisor));
  return rest < 0 ? add(rest, magnitude(divisor)) : rest || 0;
}

/** Rounds down when `divisor` is positive, and is exact when it divides `value`. */
export function divide(value: Integer, divisor: Integer): Integer {
  const multiple = subtract(value, modulo(value, divisor));
  if (typeof multiple === "number" && typeof divisor === "number") return multiple / divisor || 0;
  return fromBig(BigInt(multiple) / BigInt(divisor));
}

export function least(left: Integer, right: Integer): Integer {
  return left < right ? left : right;
}

export function greatest(left: Integer, right: Integer): Integer {
  return left > right ? left : right;
}

/** Where the share of part number `part` begins when `count` things are dealt out evenly, in order. */
export function shareStart(count: Integer, parts: Integer, part: Integer): Integer {
  return negate(divide(negate(multiply(count, part)), parts));
}
