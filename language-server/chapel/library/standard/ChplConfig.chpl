// The configuration that Homeplace simulates: flat locales on 64-bit Linux, with no GPUs.

param CHPL_COMM = "gasnet";
param CHPL_COMM_SUBSTRATE = "udp";
param CHPL_LOCALE_MODEL = "flat";
param CHPL_GPU = "none";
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
