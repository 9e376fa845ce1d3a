// The settings of memory tracking, which every program has, and what tells the tracker of arrays and objects.

extern proc chpl_trackArray(allocation: chpl_Allocation, type eltType);
extern proc chpl_trackResizing(set: chpl_Set);
extern proc chpl_untrack(owner);

config const memTrack = false;
config const memStats = false;
config const memLeaks = false;
config const memLeaksByType = false;
config const memLeaksByDesc = "";
config const memLeaksLog = "";
config const memLog = "";
config const memMax: uint = 0;
config const memThreshold: uint = 0;
