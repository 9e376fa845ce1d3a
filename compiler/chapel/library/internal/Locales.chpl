// The simulated locales.

extern proc chpl_hereId(): int;
extern proc chpl_localeCount(): int;
extern proc chpl_runningTasks(id: int): int;
extern proc chpl_giveWay();
extern proc chpl_keepEverywhere(storage);
extern type chpl_TaskContext;
extern proc chpl_enterLocal(test: bool): chpl_TaskContext;
extern proc chpl_leaveLocal(outer: chpl_TaskContext);

// Every locale has this many cores, whatever the host has, so that runs repeat.
param chpl_maxTaskPar = 4;

config const dataParTasksPerLocale = 0;
config const dataParIgnoreRunningTasks = false;
config const dataParMinGranularity = 1;

@chpl.scalar
record chpl_Locale {
  const id: int;
  // Which of that locale's GPUs it is, if any.
  const _gpu: int = -1;

  proc type chpl_name() param do return "locale";

  inline proc chpl_home() {
    if chpl_hasGpus then return id + (_gpu + 1) * chpl_mostLocales;
    else return id;
  }

  proc name do return hostname + chpl_suffix;

  proc hostname do return "locale-" + id: string;

  proc chpl_suffix do return if isGpu() then "-GPU" + _gpu: string else "";

  proc maxTaskPar do return chpl_maxTaskPar;

  proc numColocales do return 1;

  proc numPUs(logical: bool = false, accessible: bool = true) do return chpl_maxTaskPar;

  proc runningTasks() do return chpl_runningTasks(id);

  proc isGpu() do return _gpu >= 0;

  proc gpuId: int {
    if !isGpu() then halt("'gpuId' is asked of a locale that is not a GPU");
    return _gpu;
  }

  proc parent do return new locale(id);

  proc gpus where !chpl_hasGpus {
    __primitive("hint", "this run has no GPUs; `--gpus N`, or the launch setting `gpus`, gives each locale N");
    return Locales[1..0];
  }

  proc gpus where chpl_hasGpus do return chpl_gpusOf(id, if isGpu() then 0 else chpl_gpuCount());

  proc chpl_write(sink: chpl_sink) do chpl_put(sink, "LOCALE" + id: string + chpl_suffix);
}

// One number, a home, names a locale or one of its GPUs.
param chpl_mostLocales = 4096;

inline proc chpl_locale(home: int) {
  if chpl_hasGpus then return new locale(home % chpl_mostLocales, home / chpl_mostLocales - 1);
  else return new locale(home);
}

inline proc here {
  if chpl_hasGpus then return chpl_locale(chpl_hereHome());
  else return new locale(chpl_hereId());
}

inline proc numLocales do return chpl_localeCount();

inline operator ==(a: locale, b: locale) do return a.chpl_home() == b.chpl_home();

inline operator !=(a: locale, b: locale) do return a.chpl_home() != b.chpl_home();

const LocaleSpace = {0..<numLocales};

const Locales = chpl_allLocales();

proc chpl_allLocales() {
  var all = chpl_rawArray(LocaleSpace, locale);
  for id in 0..<numLocales do chpl_initialize(all._storage[id], chpl_locale(id));
  chpl_keepEverywhere(all._storage);
  return all;
}

// `local on x`
proc chpl_localOn(id: int) {
  if id % chpl_mostLocales != chpl_hereId() then chpl_halt("Local-on is not local");
}

record chpl_Task {
  proc type yieldExecution() do chpl_giveWay();
}

type currentTask = chpl_Task;

@chpl.renamed("currentTask.yieldExecution")
proc chpl_task_yield() do chpl_giveWay();
