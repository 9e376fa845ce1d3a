// Prints the order in which the iterations of each parallel loop ran, and then loses updates.
use BlockDist, CyclicDist;

var tickets: atomic int;
var Block = blockDist.createArray({1..6, 1..4}, int);
var Cyclic = cyclicDist.createArray(1..24, int);
var Local: [1..24] int;

forall ticket in Block do ticket = tickets.fetchAdd(1);
forall (ticket, other) in zip(Cyclic, Local) do ticket = other + tickets.fetchAdd(1);
forall i in Local.domain by 2 do Local[i] = Cyclic[25 - i] + tickets.fetchAdd(1);
Local[1..12] = Cyclic[13..24];
writeln(Block, "\n", Cyclic, "\n", + scan Local, "\n", max reduce Block);

var total = 0;
forall ticket in Cyclic with (ref total) do total += ticket;
writeln(total);
