// What the threads of a kernel can do, and operations on whole arrays that live on a GPU.

use CTypes;

extern "chpl_syncThreads" proc syncThreads();
extern proc chpl_sharedArray(type eltType, size: int): c_ptr(eltType);
extern proc chpl_readAtomically(ref x): x.type;
extern proc chpl_writeAtomically(ref x, value);
extern "chpl_secondsRun" proc chpl_gpuSeconds(): real;

inline proc createSharedArray(type eltType, param size): c_ptr(eltType) do return chpl_sharedArray(eltType, size: int);

proc gpuWrite(const args...) {
  for param i in 0..<args.size do write(chpl_deviceText(args(i)));
}

proc gpuWriteln(const args...) do gpuWrite((...args), "\n".c_str());

proc chpl_deviceText(text: c_ptrConst(c_char)) do return try! string.createCopyingBuffer(text);

proc chpl_deviceText(other): string {
  compilerError("gpuWrite takes only C strings, such as \"text\".c_str(), and not " + other.type: string);
}

// The simulated device has one cycle in each nanosecond.
proc gpuClock(): uint do return (chpl_gpuSeconds() * 1e9): uint;

proc gpuClocksPerSec(devNum: int) do return 1_000_000_000: uint;

@deprecated("'assertOnGpu()' is now the attribute '@assertOnGpu'")
proc assertOnGpu() do chpl_assertOnGpu();

// Each atomic operation gives the value that it replaces.

inline proc chpl_replace(ref x, old, value) {
  chpl_writeAtomically(x, value: x.type);
  return old;
}

proc chpl_checkAtomic(param name: string, type t, param fits: bool) {
  if !fits || numBits(t) < 32 then compilerError("Chapel does not support atomic ", name, " operation on type ", t: string, ".");
}

proc gpuAtomicAdd(ref x: ?t, val: t): t {
  chpl_checkAtomic("add", t, isIntegral(t) || isReal(t));
  const old = chpl_readAtomically(x);
  return chpl_replace(x, old, old + val);
}

proc gpuAtomicSub(ref x: ?t, val: t): t {
  chpl_checkAtomic("sub", t, isIntegral(t));
  const old = chpl_readAtomically(x);
  return chpl_replace(x, old, old - val);
}

proc gpuAtomicExch(ref x: ?t, val: t): t {
  chpl_checkAtomic("exch", t, isIntegral(t) || isReal(t));
  return chpl_replace(x, chpl_readAtomically(x), val);
}

proc gpuAtomicMin(ref x: ?t, val: t): t {
  chpl_checkAtomic("min", t, isIntegral(t));
  const old = chpl_readAtomically(x);
  return chpl_replace(x, old, min(old, val));
}

proc gpuAtomicMax(ref x: ?t, val: t): t {
  chpl_checkAtomic("max", t, isIntegral(t));
  const old = chpl_readAtomically(x);
  return chpl_replace(x, old, max(old, val));
}

// These two count round from 0 to `val`.
proc gpuAtomicInc(ref x: ?t, val: t): t {
  chpl_checkAtomic("inc", t, t == uint(32));
  const old = chpl_readAtomically(x);
  return chpl_replace(x, old, if old >= val then 0: t else old + 1);
}

proc gpuAtomicDec(ref x: ?t, val: t): t {
  chpl_checkAtomic("dec", t, t == uint(32));
  const old = chpl_readAtomically(x);
  return chpl_replace(x, old, if old == 0 || old > val then val else old - 1);
}

proc gpuAtomicAnd(ref x: ?t, val: t): t {
  chpl_checkAtomic("and", t, isIntegral(t));
  const old = chpl_readAtomically(x);
  return chpl_replace(x, old, old & val);
}

proc gpuAtomicOr(ref x: ?t, val: t): t {
  chpl_checkAtomic("or", t, isIntegral(t));
  const old = chpl_readAtomically(x);
  return chpl_replace(x, old, old | val);
}

proc gpuAtomicXor(ref x: ?t, val: t): t {
  chpl_checkAtomic("xor", t, isIntegral(t));
  const old = chpl_readAtomically(x);
  return chpl_replace(x, old, old ^ val);
}

proc gpuAtomicCAS(ref x: ?t, cmp: t, val: t): t {
  chpl_checkAtomic("CAS", t, isIntegral(t));
  const old = chpl_readAtomically(x);
  return chpl_replace(x, old, if old == cmp then val else old);
}

// Each of these is one kernel.

proc chpl_launchOver(const ref A: [], param name: string) {
  if A.rank != 1 then compilerError(name, " takes a one-dimensional array");
  if !chpl_isOnThisGpu(A._storage) then halt(name, " must be called on the GPU that holds its array");
  return chpl_launchKernel(true);
}

proc gpuSumReduce(const ref A: [] ?t) {
  const kernel = chpl_launchOver(A, "gpuSumReduce");
  defer chpl_endKernel(kernel);
  return + reduce A;
}

proc gpuMinReduce(const ref A: [] ?t) {
  const kernel = chpl_launchOver(A, "gpuMinReduce");
  defer chpl_endKernel(kernel);
  return min reduce A;
}

proc gpuMaxReduce(const ref A: [] ?t) {
  const kernel = chpl_launchOver(A, "gpuMaxReduce");
  defer chpl_endKernel(kernel);
  return max reduce A;
}

proc gpuMinLocReduce(const ref A: [] ?t) {
  const kernel = chpl_launchOver(A, "gpuMinLocReduce");
  defer chpl_endKernel(kernel);
  return minloc reduce zip(A, A.domain);
}

proc gpuMaxLocReduce(const ref A: [] ?t) {
  const kernel = chpl_launchOver(A, "gpuMaxLocReduce");
  defer chpl_endKernel(kernel);
  return maxloc reduce zip(A, A.domain);
}

// Each element becomes the sum of those before it.
proc gpuScan(ref gpuArr: [] ?t) where isNumericType(t) && !isComplexType(t) {
  const kernel = chpl_launchOver(gpuArr, "gpuScan");
  defer chpl_endKernel(kernel);
  var total: t;
  for element in gpuArr do (element, total) = (total, total + element);
}

proc gpuSort(ref gpuInputArr: [] ?t) where isNumericType(t) && !isComplexType(t) {
  use Sort;
  const kernel = chpl_launchOver(gpuInputArr, "gpuSort");
  defer chpl_endKernel(kernel);
  sort(gpuInputArr);
}
