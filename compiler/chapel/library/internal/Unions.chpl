// The methods that every union has.

proc record.getActiveIndex(): int where isUnionType(this.type) do return __primitive("active field", this);

// There is a procedure for each field, in their order.
proc record.visit(visitors...?count) where isUnionType(this.type) {
  if count != __primitive("field count", this.type) then compilerError("'visit' needs one procedure for each field");
  for param i in 0..<count do if this.getActiveIndex() == i then visitors(i)(__primitive("field", this, i));
}
