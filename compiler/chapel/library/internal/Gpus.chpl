// What whole-array operations do under a GPU. A program without GPUs resolves none of this.

// A launch in progress, or nothing where the loop runs on the CPU.
extern type chpl_Kernel;

extern proc chpl_gpuCount(): int;
extern proc chpl_hereHome(): int;
extern proc chpl_arrayHome(storage): int;
extern proc chpl_placeArray(storage);
extern proc chpl_isOnThisGpu(storage): bool;
extern proc chpl_beginCopy(to, from): chpl_TaskContext;
extern proc chpl_launchLoop(id: int, blockSize: integral, iterationsPerThread: integral): chpl_Kernel;
extern proc chpl_launchKernel(eligible: bool): chpl_Kernel;
extern proc chpl_isEligibleBody(body): bool;
extern proc chpl_isLaunched(kernel: chpl_Kernel): bool;
extern proc chpl_nextThread(kernel: chpl_Kernel);
extern proc chpl_startThread(kernel: chpl_Kernel, body);
extern proc chpl_endKernel(kernel: chpl_Kernel);
extern proc chpl_isInKernel(): bool;
extern proc chpl_assertOnGpu();
extern proc chpl_threadNumber(): int;
extern proc chpl_blockSize(): int;

param chpl_hasGpus = __primitive("has gpus");

// The array stays on the host, wherever it is asked for.
proc chpl_gpusOf(id: int, count: int) {
  var gpus = chpl_unplacedArray({0..<count}, locale);
  for gpu in 0..<count do chpl_initialize(gpus._storage[gpu], new locale(id, gpu));
  return gpus;
}

proc chpl_Array.chpl_suitsGpu param do return _domain.isDefaultRectangular();

proc domain.chpl_suitsGpu param do return this.isDefaultRectangular();

proc chpl_isEligible(const ref source): bool {
  if isArrayValue(source) || isDomainValue(source) then return source.chpl_suitsGpu;
  else return isRangeValue(source);
}

proc chpl_isEligible(const ref source: chpl_LoopExpr): bool {
  var eligible = true;
  if source._body.type != nothing then eligible = chpl_isEligibleBody(source._body);
  for param i in 0..<source._iterables.size do eligible &&= chpl_isEligible(source._iterables(i));
  return eligible;
}

// Elements that hold no memory of their own.
proc chpl_fitsGpu(type t) param do return t != string && t != bytes && isPOD(t);

// Chapel gives the elements on a GPU their default value by a kernel.
proc chpl_Array.chpl_countInitialization() {
  if chpl_suitsGpu && chpl_fitsGpu(eltType) then chpl_endKernel(chpl_launchKernel(!isEmpty()));
}

// An array is copied, and anything else is stored by a kernel if it can be.
proc chpl_Array.chpl_transferWithGpus(const ref source, param initializing: bool) {
  param fills = chpl_isFill(eltType, source);
  if isArrayValue(source) && !fills {
    const outer = chpl_beginCopy(_storage, source._storage);
    defer chpl_leaveLocal(outer);
    chpl_transferOnCpu(source, initializing);
  } else if chpl_suitsGpu && chpl_fitsGpu(eltType) && (fills || !isTupleValue(source)) && !(isRangeValue(source) && rank > 1) {
    const kernel = chpl_launchKernel(!isEmpty() && chpl_isOnThisGpu(_storage) && (fills || chpl_isEligible(source)));
    defer chpl_endKernel(kernel);
    if fills || !chpl_isLaunched(kernel) then chpl_transferOnCpu(source, initializing);
    else chpl_storeByThreads(kernel, source, initializing);
  } else {
    chpl_transferOnCpu(source, initializing);
  }
}

proc chpl_Array.chpl_storeByThreads(kernel: chpl_Kernel, const ref source, param initializing: bool) {
  chpl_checkExtents(source);
  const cursor = chpl_cursor();
  chpl_nextThread(kernel);
  for value in source {
    chpl_store(chpl_advance(cursor), value, initializing);
    if chpl_cursorLeft(cursor) == 0 then break;
    chpl_nextThread(kernel);
  }
}

// Only these three reductions become kernels.
proc chpl_reducesOnGpu(op) param {
  return isSubtype(op.type, SumReduceScanOp) || isSubtype(op.type, MinReduceScanOp) || isSubtype(op.type, MaxReduceScanOp);
}

proc chpl_reduceInKernel(op, const ref iterable) {
  const kernel = chpl_launchKernel(chpl_isEligible(iterable) && chpl_isOnGpu(iterable));
  defer chpl_endKernel(kernel);
  return chpl_reduceOnCpu(op, iterable);
}

// An array that lives elsewhere is reduced where it is.
proc chpl_isOnGpu(const ref iterable): bool {
  if isArrayValue(iterable) then return chpl_isOnThisGpu(iterable._storage);
  else if __primitive("resolves", iterable._iterables) then return chpl_isOnGpu(iterable._iterables(0));
  else return true;
}

// What kernels that were written as for CUDA ask of the compiler.

proc chpl_primitive_gpu_threadIdx_x() do return chpl_threadNumber() % chpl_blockSize();

proc chpl_primitive_gpu_blockIdx_x() do return chpl_threadNumber() / chpl_blockSize();

proc chpl_primitive_gpu_blockDim_x() do return chpl_blockSize();
