// `channel`: a queue between tasks, which blocks its senders when it is full and its receivers when it is empty.

class ChannelError : Error {
  proc init(msg: string) do super.init(msg);
}

// A blocked task, with the value that it brings or is brought. `outcome` is false when the channel was closed.
class chpl_ChannelParty {
  type eltType;
  var value: eltType;
  var outcome: sync bool;
}

class chpl_ChannelState {
  type eltType;
  const capacity: int;
  var buffer: chpl_Ring(eltType);
  var senders, receivers: chpl_Ring(shared chpl_ChannelParty(eltType));
  var isClosed: bool;
  var lock: chpl_lock(true);
}

record channel {
  type eltType;
  var _state: shared chpl_ChannelState(eltType);

  proc init(type eltType, size = 0) {
    this.eltType = eltType;
    this._state = new shared chpl_ChannelState(eltType, size);
  }

  proc send(in val: eltType) throws {
    const state = _state.borrow(), sender = new shared chpl_ChannelParty(eltType, val);
    state.lock.enter();
    if state.isClosed then sender.outcome.writeEF(false);
    else state.senders.pushBack(sender);
    _settle();
    if !sender.outcome.readFF() then throw new ChannelError("Trying to send on a closed channel");
  }

  proc recv(out val: eltType): bool {
    const state = _state.borrow(), receiver = new shared chpl_ChannelParty(eltType);
    state.lock.enter();
    state.receivers.pushBack(receiver);
    _settle();
    const received = receiver.outcome.readFF();
    val = receiver.value;
    return received;
  }

  proc close() throws {
    const state = _state.borrow();
    state.lock.enter();
    const wasClosed = state.isClosed;
    state.isClosed = true;
    _settle();
    if wasClosed then throw new ChannelError("Trying to close a closed channel");
  }

  iter these() {
    var received: eltType;
    while recv(received) do yield received;
  }

  // Lets every task go on that now can, and leaves the lock.
  proc _settle() {
    const state = _state.borrow();
    while true {
      if state.receivers.size > 0 && state.buffer.size > 0 {
        const receiver = state.receivers.popFront();
        receiver.value = state.buffer.popFront();
        receiver.outcome.writeEF(true);
      } else if state.senders.size > 0 && (state.buffer.size < state.capacity || state.receivers.size > 0) {
        const sender = state.senders.popFront();
        state.buffer.pushBack(sender.value);
        sender.outcome.writeEF(true);
      } else {
        break;
      }
    }
    if state.isClosed {
      while state.senders.size > 0 do state.senders.popFront().outcome.writeEF(false);
      while state.receivers.size > 0 do state.receivers.popFront().outcome.writeEF(false);
    }
    state.lock.leave();
  }
}
