// The size of a locale's memory, and reports of what is allocated there. All but `physicalMemory` want `--memTrack`.

extern proc chpl_tracksMemory(): bool;
extern proc chpl_memoryUsed(): uint;
extern proc chpl_reportMemory(report: string, least: int);
// For one locale, or for all with -1.
extern proc chpl_traceMemory(localeId: int, tracing: bool);
// The address and then the size of each.
extern proc chpl_allocatedBlocks(): chpl_storage(uint);

enum MemUnits { Bytes, KB, MB, GB }

// The same on every host. A program that takes a share of it goes past the limit on arrays at once, with a message,
// where a share of a smaller node would fill the host's memory first.
param chpl_localeMemory = 256 * 2 ** 30;

proc locale.physicalMemory(unit: MemUnits = MemUnits.Bytes, type retType = int(64)) {
  const shift = if unit == MemUnits.Bytes then 0 else if unit == MemUnits.KB then 10 else if unit == MemUnits.MB then 20 else 30;
  return (chpl_localeMemory >> shift): retType;
}

proc chpl_checkTracking(routine: string): bool {
  if !chpl_tracksMemory() then warning("invalid call to ", routine, "(); rerun with --memTrack");
  return chpl_tracksMemory();
}

proc memoryUsed(): uint do return if chpl_checkTracking("memoryUsed") then chpl_memoryUsed() else 0;

proc printMemAllocs(thresh = 0) {
  if chpl_checkTracking("printMemAllocs") then chpl_reportMemory("blocks", thresh);
}

proc printMemAllocsByType() {
  if chpl_checkTracking("printMemAllocsByType") then chpl_reportMemory("types", 0);
}

proc printMemAllocStats() {
  if chpl_checkTracking("printMemAllocStats") then chpl_reportMemory("totals", 0);
}

proc startVerboseMem() {
  if chpl_checkTracking("startVerboseMem") then chpl_traceMemory(-1, true);
}

proc stopVerboseMem() do chpl_traceMemory(-1, false);

proc startVerboseMemHere() {
  if chpl_checkTracking("startVerboseMemHere") then chpl_traceMemory(here.id, true);
}

proc stopVerboseMemHere() do chpl_traceMemory(here.id, false);

// Yields addresses and sizes.
iter allocations(minSize: integral = 0) {
  const blocks = chpl_allocatedBlocks();
  for i in 0..<blocks.size / 2 do if blocks[2 * i + 1] >= minSize then yield (blocks[2 * i], blocks[2 * i + 1]);
}
