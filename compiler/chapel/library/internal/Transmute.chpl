// The same bits under another type.

extern proc chpl_bitsOfReal(value, param width: int): uint(width);
extern proc chpl_realOfBits(bits, param width: int): real(width);

inline proc (real(?w)).transmute(type t): t {
  if t != uint(w) then compilerError("Cannot transmute a ", this.type: string, " into a ", t: string);
  return chpl_bitsOfReal(this, w);
}

inline proc (uint(?w)).transmute(type t): t where w >= 32 {
  if t != real(w) then compilerError("Cannot transmute a ", this.type: string, " into a ", t: string);
  return chpl_realOfBits(this, w);
}
