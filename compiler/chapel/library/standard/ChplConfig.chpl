// The configuration that Homeplace simulates: locales on 64-bit Linux.

param CHPL_COMM = "gasnet";
param CHPL_COMM_SUBSTRATE = "udp";
param CHPL_LOCALE_MODEL = if chpl_hasGpus then "gpu" else "flat";
param CHPL_GPU = if chpl_hasGpus then "nvidia" else "none";
param CHPL_GPU_MEM_STRATEGY = "array_on_device";
param CHPL_TASKS = "qthreads";
param CHPL_NETWORK_ATOMICS = "none";
param CHPL_ATOMICS = "cstdlib";
param CHPL_HOST_PLATFORM = "linux64";
param CHPL_TARGET_PLATFORM = "linux64";
param CHPL_HOST_ARCH = "x86_64";
param CHPL_TARGET_ARCH = "x86_64";
param CHPL_TARGET_COMPILER = "llvm";
param CHPL_GMP = "bundled";
param CHPL_RE2 = "bundled";

proc compiledForSingleLocale() param do return false;
