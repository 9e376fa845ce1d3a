// Sync variables, and the lock from which the library builds its `parSafe` containers.

// A full or empty state that tasks wait on. What a task did before it left is seen by the next task that enters.
extern type chpl_gate;
extern proc chpl_newGate(purpose: string): chpl_gate;
extern proc chpl_enterGate(gate: chpl_gate, whenFull: bool);
extern proc chpl_enterGateAnyway(gate: chpl_gate): bool;
extern proc chpl_leaveGate(gate: chpl_gate, full: bool);
extern proc chpl_fillGate(gate: chpl_gate);

@chpl.byRef
record chpl_sync {
  type valType;
  var _value: valType;
  const _gate: chpl_gate = chpl_newGate("sync");

  proc init(type valType) {
    this.valType = valType;
  }

  proc init=(const value: this.type.valType) {
    this.valType = this.type.valType;
    this._value = value;
    init this;
    chpl_fillGate(_gate);
  }

  @deprecated("Initializing a sync from another sync is deprecated: apply a 'read??()' method to it")
  proc init=(const ref other: chpl_sync) {
    this.valType = other.valType;
    this._value = other.readFE();
    init this;
    chpl_fillGate(_gate);
  }

  proc type chpl_name() param do return "sync " + valType: string;

  proc readFE() {
    chpl_enterGate(_gate, true);
    const value = _value;
    chpl_leaveGate(_gate, false);
    return value;
  }

  proc readFF() {
    chpl_enterGate(_gate, true);
    const value = _value;
    chpl_leaveGate(_gate, true);
    return value;
  }

  proc readXX() {
    const full = chpl_enterGateAnyway(_gate);
    const value = _value;
    chpl_leaveGate(_gate, full);
    return value;
  }

  proc writeEF(in val: valType) {
    chpl_enterGate(_gate, false);
    _value = val;
    chpl_leaveGate(_gate, true);
  }

  proc writeFF(in val: valType) {
    chpl_enterGate(_gate, true);
    _value = val;
    chpl_leaveGate(_gate, true);
  }

  proc writeXF(in val: valType) {
    chpl_enterGateAnyway(_gate);
    _value = val;
    chpl_leaveGate(_gate, true);
  }

  proc reset() {
    var initial: valType;
    chpl_enterGateAnyway(_gate);
    _value = initial;
    chpl_leaveGate(_gate, false);
  }

  proc isFull: bool {
    const full = chpl_enterGateAnyway(_gate);
    chpl_leaveGate(_gate, full);
    return full;
  }

  proc chpl_write(sink: chpl_sink) {
    compilerError("sync variables cannot currently be written - apply readFE/readFF() to those variables first");
  }
}

@deprecated("Direct assignment to 'sync' variables is deprecated; apply a 'write??()' method to modify one")
operator =(ref a: chpl_sync, b: a.valType) do a.writeEF(b);

@deprecated("Direct assignment to 'sync' variables is deprecated; apply a 'write??()' method to modify one")
operator =(ref a: chpl_sync, ref b: chpl_sync) do a.writeEF(b.readFE());

operator :(x, type t: chpl_sync) where isCoercible(x.type, t.valType) {
  var full: t = x;
  return full;
}

// Chapel 1.x's write-once variable.
@chpl.byRef
record chpl_single {
  type valType;
  var _cell: chpl_sync(valType);

  proc init(type valType) {
    this.valType = valType;
  }

  proc init=(const value: this.type.valType) {
    this.valType = this.type.valType;
    this._cell = value;
  }

  proc type chpl_name() param do return "single " + valType: string;

  proc readFF() do return _cell.readFF();

  proc readXX() do return _cell.readXX();

  proc isFull: bool do return _cell.isFull;

  proc writeEF(in val: valType) {
    if chpl_enterGateAnyway(_cell._gate) then chpl_halt("single var already defined");
    _cell._value = val;
    chpl_leaveGate(_cell._gate, true);
  }
}

operator =(ref a: chpl_single, b: a.valType) do a.writeEF(b);

// Guards a container when `enabled`, and otherwise costs nothing. A copy is a new lock.
record chpl_lock {
  param enabled: bool;
  const gate: chpl_gate;

  proc init(param enabled: bool) {
    this.enabled = enabled;
    init this;
    if enabled then gate = chpl_newGate("lock");
  }

  proc init=(const ref other: chpl_lock) do this.init(other.enabled);

  inline proc enter() {
    if enabled {
      chpl_enterGate(gate, false);
      chpl_leaveGate(gate, true);
    }
  }

  inline proc leave() {
    if enabled then chpl_leaveGate(gate, false);
  }
}
