// A variable with a value on each locale: a replicated array of one element, declared over `rcDomain`.

private use ReplicatedDist;

const rcDomainBase = {1..1};

const rcDomain = rcDomainBase dmapped new replicatedDist();

proc rcLocal(ref replicatedVar: []) ref do return replicatedVar[1];

proc rcRemote(ref replicatedVar: [], remoteLoc: locale) ref do return replicatedVar.replicand(remoteLoc)[1];

proc rcReplicate(ref replicatedVar: [] ?t, const valToReplicate: t) {
  coforall loc in replicatedVar.targetLocales() do on loc do replicatedVar[1] = valToReplicate;
}

proc rcCollect(ref replicatedVar: [] ?t, ref collected: [] t) {
  for (value, loc) in zip(collected, replicatedVar.targetLocales()) do value = rcRemote(replicatedVar, loc);
}
