// The hooks of chplvis. They keep their rules, and write none of its data files.

config param DefaultVisualDebugOn = true;

config const VisualDebugOn = DefaultVisualDebugOn;

var chpl_visualDebugStarted: atomic bool;

proc startVdebug(rootname: string) {
  if chpl_visualDebugStarted.testAndSet() then
    halt("startVdebug() can be called only once; use pauseVdebug() and tagVdebug() to stop and go on");
  if VisualDebugOn then warning("Homeplace writes no chplvis data to '", rootname, "'");
}

proc tagVdebug(tagname: string) {}

proc pauseVdebug() {}

proc stopVdebug() {}
