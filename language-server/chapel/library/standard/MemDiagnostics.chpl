// The size of a locale's memory. Tracking allocations is left to the real toolchain.

enum MemUnits { Bytes, KB, MB, GB }

// Programs size their data by it, so it is small, and the same on every host.
param chpl_localeMemory = 2 ** 24;

proc locale.physicalMemory(unit: MemUnits = MemUnits.Bytes, type retType = int(64)) {
  const shift = if unit == MemUnits.Bytes then 0 else if unit == MemUnits.KB then 10 else if unit == MemUnits.MB then 20 else 30;
  return (chpl_localeMemory: real / (1 << shift)): retType;
}

proc memoryUsed() param do chpl_unsupported("memory tracking");

proc printMemAllocs(thresh = 0) param do chpl_unsupported("memory tracking");

proc printMemAllocStats() param do chpl_unsupported("memory tracking");
