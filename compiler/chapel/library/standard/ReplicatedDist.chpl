// Gives each locale its own copy, or replicand, of every element. Code sees the replicand of the locale it runs on.

extern proc chpl_replicatedPlacement(targets: chpl_Targets): chpl_Placement;
extern proc chpl_replicandView(view: chpl_View, id: int): chpl_View;

@chpl.scalar
record replicatedDist {
  const _placement: chpl_Placement;

  proc init(const ref targetLocales: [] locale = Locales, purposeMessage = "") {
    this._placement = chpl_replicatedPlacement(chpl_targetsOf(targetLocales, targetLocales.rank));
  }

  proc type chpl_kind param do return "replicated";

  proc type chpl_domainName param do return "ReplicatedDom";

  proc chpl_write(sink: chpl_sink) {
    chpl_put(sink, chpl_stringify("replicatedDist over ", targetLocales()));
  }
}

operator ==(a: replicatedDist, b: replicatedDist) do return chpl_sameTargets(a._placement, b._placement);

operator !=(a: replicatedDist, b: replicatedDist) do return !(a == b);

proc chpl_Array.replicand(loc: locale) ref where _domain.distType == replicatedDist {
  return chpl_viewOver(indices, chpl_replicandView(_view, loc.id));
}

@chpl.renamed("replicatedDist")
type Replicated = replicatedDist;
