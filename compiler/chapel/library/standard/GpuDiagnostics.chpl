// Counts of kernel launches, and of copies to and from GPUs.

extern proc chpl_countGpuOperations(counting: bool);
extern proc chpl_traceGpuOperations(tracing: bool);
extern "chpl_resetGpuCounts" proc resetGpuDiagnostics();
extern proc chpl_gpuOperationCount(localeId: int, which: int): uint;

record gpuDiagnostics {
  var kernel_launch, host_to_device, device_to_host, device_to_device: uint;
}

proc startGpuDiagnostics() do chpl_countGpuOperations(true);

proc stopGpuDiagnostics() do chpl_countGpuOperations(false);

proc startVerboseGpu() do chpl_traceGpuOperations(true);

proc stopVerboseGpu() do chpl_traceGpuOperations(false);

// Asking is no operation of a GPU, so the array stays on the host.
proc getGpuDiagnostics() {
  var all = chpl_unplacedArray(LocaleSpace, gpuDiagnostics);
  for id in 0..<numLocales {
    proc count(which: int) do return chpl_gpuOperationCount(id, which);
    chpl_initialize(all._storage[id], new gpuDiagnostics(count(0), count(1), count(2), count(3)));
  }
  return all;
}

// A negative count is not compared.
proc assertGpuDiags(kernel_launch = -1, host_to_device = -1, device_to_host = -1, device_to_device = -1,
                    kernel_launch_um = -1, kernel_launch_aod = -1) {
  const launches = if kernel_launch >= 0 then kernel_launch else kernel_launch_aod;
  const expected = (launches, host_to_device, device_to_host, device_to_device);
  for which in 0..3 {
    const counted = chpl_gpuOperationCount(0, which): int;
    assert(expected(which) < 0 || expected(which) == counted, "GPU Diagnostics assertion failed: ", getGpuDiagnostics()[0]);
  }
}
