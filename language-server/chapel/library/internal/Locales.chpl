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

  proc type chpl_name() param do return "locale";

  inline proc chpl_home() do return id;

  proc name do return "locale-" + id: string;

  proc hostname do return name;

  proc maxTaskPar do return chpl_maxTaskPar;

  proc numColocales do return 1;

  proc numPUs(logical: bool = false, accessible: bool = true) do return chpl_maxTaskPar;

  proc runningTasks() do return chpl_runningTasks(id);

  proc isGpu() do return false;

  proc gpus do return Locales[1..0];

  proc chpl_write(sink: chpl_sink) do chpl_put(sink, "LOCALE" + id: string);
}

inline proc chpl_locale(id: int) do return new locale(id);

inline proc here do return new locale(chpl_hereId());

inline proc numLocales do return chpl_localeCount();

inline operator ==(a: locale, b: locale) do return a.id == b.id;

inline operator !=(a: locale, b: locale) do return a.id != b.id;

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
  if id != chpl_hereId() then chpl_halt("Local-on is not local");
}

record chpl_Task {
  proc type yieldExecution() do chpl_giveWay();
}

type currentTask = chpl_Task;

@chpl.renamed("currentTask.yieldExecution")
proc chpl_task_yield() do chpl_giveWay();
