// Counts of communication. They are of the simulation's own gets, puts and moves: a compiler adds some and removes
// others.

// For one locale, or for all with -1.
extern proc chpl_countCommunication(localeId: int, counting: bool);
extern proc chpl_traceCommunication(localeId: int, tracing: bool);
extern proc chpl_resetCommunication(localeId: int);
extern proc chpl_communicationCount(localeId: int, operation: string): uint;

record commDiagnostics {
  var get, get_nb, put, put_nb, test_nb, wait_nb, try_nb, amo, execute_on, execute_on_fast, execute_on_nb: uint;
  var cache_get_hits, cache_get_misses, cache_put_hits, cache_put_misses: uint;
  var cache_num_prefetches, cache_num_page_readaheads, cache_prefetch_unused, cache_prefetch_waited: uint;
  var cache_readahead_unused, cache_readahead_waited: uint;

  proc chpl_write(sink: chpl_sink) {
    var counts = "";
    for param i in 0..<__primitive("field count", commDiagnostics) {
      const count = __primitive("field", this, i);
      if count > 0 then counts += ", " + __primitive("field name", commDiagnostics, i) + " = " + count: string;
    }
    chpl_put(sink, "(" + (if counts == "" then "<no communication>" else counts[2..]) + ")");
  }
}

proc chpl_diagnosticsOf(id: int) {
  return new commDiagnostics(get = chpl_communicationCount(id, "get"), put = chpl_communicationCount(id, "put"),
                             execute_on = chpl_communicationCount(id, "executeOn"));
}

proc startCommDiagnostics() do chpl_countCommunication(-1, true);

proc stopCommDiagnostics() do chpl_countCommunication(-1, false);

proc resetCommDiagnostics() do chpl_resetCommunication(-1);

proc startCommDiagnosticsHere() do chpl_countCommunication(here.id, true);

proc stopCommDiagnosticsHere() do chpl_countCommunication(here.id, false);

proc resetCommDiagnosticsHere() do chpl_resetCommunication(here.id);

proc startVerboseComm() do chpl_traceCommunication(-1, true);

proc stopVerboseComm() do chpl_traceCommunication(-1, false);

proc startVerboseCommHere() do chpl_traceCommunication(here.id, true);

proc stopVerboseCommHere() do chpl_traceCommunication(here.id, false);

proc getCommDiagnosticsHere() do return chpl_diagnosticsOf(here.id);

proc getCommDiagnostics() {
  var all: [0..<numLocales] commDiagnostics;
  for id in 0..<numLocales do all[id] = chpl_diagnosticsOf(id);
  return all;
}

// In Markdown, with a row for each locale.
proc printCommDiagnosticsTable(printEmptyColumns = false) {
  const all = getCommDiagnostics();
  var heading = "| locale |", rule = "| -----: |";
  var rows: [0..<numLocales] string;
  for id in 0..<numLocales do rows[id] = try! "| %6i |".format(id);
  for param i in 0..<__primitive("field count", commDiagnostics) {
    param name = __primitive("field name", commDiagnostics, i);
    var most: uint;
    for counts in all do most = max(most, __primitive("field", counts, i));
    if most > 0 || printEmptyColumns {
      const width = max(name.size, (most: string).size);
      heading += try! " %*s |".format(width, name);
      rule += " " + "-" * (width - 1) + ": |";
      for id in 0..<numLocales do rows[id] += try! " %*u |".format(width, __primitive("field", all[id], i));
    }
  }
  writeln(heading, "\n", rule);
  for row in rows do writeln(row);
}
