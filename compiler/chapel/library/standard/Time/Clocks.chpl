// Measuring time and waiting. The clock is virtual: it advances with the work that tasks do, and skips their sleeps.

extern proc chpl_secondsRun(): real;
extern proc chpl_microsecondsSinceEpoch(): int;
extern proc chpl_sleep(seconds: real);

proc timeSinceEpoch(): timeDelta do return new timeDelta(microseconds = chpl_microsecondsSinceEpoch());

proc getCurrentDate() {
  const today = date.today();
  return (today.year, today.month, today.day);
}

proc getCurrentDayOfWeek(): dayOfWeek do return date.today().weekday();

proc sleep(t: real) {
  if t < 0 then warning("sleep() called with negative time parameter: '", t, "'");
  else chpl_sleep(t);
}

record stopwatch {
  var _started: real;
  var _accumulated: real;
  var running: bool;
}

proc ref stopwatch.start() {
  if running {
    warning("start called on a timer that has not been stopped");
  } else {
    running = true;
    _started = chpl_secondsRun();
  }
}

proc ref stopwatch.stop() {
  if !running then warning("stop called on a timer that has not been started");
  _accumulated = elapsed();
  running = false;
}

proc ref stopwatch.clear() {
  _accumulated = 0;
  if running then _started = chpl_secondsRun();
}

proc ref stopwatch.reset() {
  running = false;
  clear();
}

proc ref stopwatch.restart() {
  reset();
  start();
}

proc stopwatch.elapsed(): real do return if running then _accumulated + chpl_secondsRun() - _started else _accumulated;

@chpl.renamed("stopwatch")
type Timer = stopwatch;

@deprecated("'TimeUnits' is gone: times are in seconds")
enum TimeUnits { microseconds, milliseconds, seconds, minutes, hours }

proc chpl_secondsIn(unit: TimeUnits): real do return (1e-6, 1e-3, 1.0, 60.0, 3600.0)(chpl__enumToOrder(unit));

proc sleep(t: real, unit: TimeUnits) do sleep(t * chpl_secondsIn(unit));

proc stopwatch.elapsed(unit: TimeUnits): real do return elapsed() / chpl_secondsIn(unit);

@deprecated("'getCurrentTime()' is now 'timeSinceEpoch().totalSeconds()'")
proc getCurrentTime(unit = TimeUnits.seconds): real {
  return chpl_microsecondsSinceEpoch() % chpl_dayLength / 1e6 / chpl_secondsIn(unit);
}
