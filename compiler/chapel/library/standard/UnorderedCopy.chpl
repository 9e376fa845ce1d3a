// Copies that Chapel may delay until a fence or the end of the task. Here each is made at once.

inline proc unorderedCopy(ref dst, const ref src): void where !isArrayValue(dst) {
  if dst.type != src.type || !isPOD(dst) then
    compilerError("unorderedCopy is only supported between identical trivially copyable types");
  dst = src;
}

inline proc unorderedCopy(ref dst: [], const ref src): void {
  if isArrayValue(src) then forall (to, from) in zip(dst, src) do unorderedCopy(to, from);
  else forall to in dst do unorderedCopy(to, src);
}

inline proc unorderedCopyTaskFence(): void {}
