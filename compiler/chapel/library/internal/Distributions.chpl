// What the standard distributions share. Each is an immutable record with a native `_placement`, a `chpl_kind` and a
// `chpl_domainName`.

extern type chpl_Targets;
extern proc chpl_newTargets(box: chpl_Box): chpl_Targets;
extern proc chpl_addTarget(targets: chpl_Targets, id: int);
extern proc chpl_placementGrid(placement: chpl_Placement): chpl_Box;
extern proc chpl_placementOrigin(type distType, placement: chpl_Placement): distType;
extern proc chpl_setOrigin(placement: chpl_Placement, const ref distribution);
extern proc chpl_targetCount(placement: chpl_Placement): int;
extern proc chpl_targetAt(placement: chpl_Placement, target: int): int;
extern proc chpl_sameTargets(first: chpl_Placement, second: chpl_Placement): bool;
extern proc chpl_ownerOf(placement: chpl_Placement, const idx): int;
extern proc chpl_sharesOn(set: chpl_Set, id: int): chpl_Boxes;
extern proc chpl_targetShare(placement: chpl_Placement, box: chpl_Box, target: int): chpl_Box;

// Everything stays on the locale where it was declared.
record chpl_DefaultDist {
  proc type chpl_kind param do return "default";

  proc idxToLocale(const idx) do return here;
}

proc defaultDist do return new chpl_DefaultDist();

proc chpl_isDistribution(type t) param do return __primitive("resolves", t.chpl_domainName);

proc chpl_targetsOf(const ref targetLocales: [] locale, param rank: int) {
  if targetLocales.rank != 1 && targetLocales.rank != rank {
    compilerError("specified target array of locales must equal 1 or distribution rank");
  }
  const targets = chpl_newTargets(chpl_setBox(targetLocales._domain._set));
  for loc in targetLocales do chpl_addTarget(targets, loc.id);
  return targets;
}

proc chpl_localesOf(placement: chpl_Placement, param rank: int) {
  const grid = new chpl_Domain(rank, int, strideKind.one, chpl_DefaultDist, chpl_boxSet(int, chpl_placementGrid(placement)));
  var result: [grid] locale;
  for target in 0..<chpl_targetCount(placement) do result._storage[target] = chpl_locale(chpl_targetAt(placement, target));
  return result;
}

proc chpl_dmapped(const ref distribution, const ref dom: domain) {
  type distType = distribution.type;
  if distType == chpl_DefaultDist {
    return dom.chpl_copy();
  } else if __primitive("resolves", distribution.chpl_layOut(dom)) {
    return distribution.chpl_layOut(dom);
  } else if !chpl_isDistribution(distType) {
    chpl_unsupported("user-defined distributions");
  } else if dom.isSparse() {
    return chpl_buildSparseSubdomain(chpl_dmapped(distribution, dom.parentDom));
  } else if !dom.isRectangular() {
    compilerError("this distribution supports only rectangular domains");
  } else {
    if distType.chpl_kind != "replicated" && distribution.rank != dom.rank {
      compilerError("the rank of a domain must equal that of its distribution");
    }
    chpl_setOrigin(distribution._placement, distribution);
    const set = chpl_placedSet(dom.idxType, chpl_setBox(dom._set), distribution._placement);
    return new chpl_Domain(dom.rank, dom.idxType, dom.strides, distType, set);
  }
}

// The shorthands of every distribution, which all come down to its own `createDomain(dom, …)`.

proc record.createDomain(const ref dom: domain) where chpl_isDistribution(this.type) do return chpl_dmapped(this, dom);

proc record.createDomain(const ranges: range(?)...) where chpl_isDistribution(this.type) {
  return chpl_dmapped(this, {(...ranges)});
}

proc record.targetLocales() where chpl_isDistribution(this.type) {
  return chpl_localesOf(this._placement, if this.type.chpl_kind == "replicated" then 1 else this.rank);
}

proc record.dsiIndexToLocale(const idx) where chpl_isDistribution(this.type) {
  return chpl_locale(chpl_ownerOf(this._placement, idx));
}

proc record.idxToLocale(const idx) where chpl_isDistribution(this.type) do return this.dsiIndexToLocale(idx);

proc type record.createDomain(const ranges: range(?)..., const ref targetLocales: [] locale = Locales)
    where chpl_isDistribution(this) {
  return this.createDomain({(...ranges)}, targetLocales=targetLocales);
}

proc type record.createArray(const ref dom: domain, type eltType, const ref targetLocales: [] locale = Locales)
    where chpl_isDistribution(this) {
  return chpl_buildArray(this.createDomain(dom, targetLocales=targetLocales), eltType);
}

proc type record.createArray(const ref dom: domain, type eltType, const ref initExpr,
                             const ref targetLocales: [] locale = Locales)
    where chpl_isDistribution(this) && !(isArrayValue(initExpr) && initExpr.eltType == locale) {
  return chpl_initArray(this.createDomain(dom, targetLocales=targetLocales), eltType, initExpr);
}

proc type record.createArray(const ranges: range(?)..., type eltType) where chpl_isDistribution(this) {
  return this.createArray({(...ranges)}, eltType);
}

proc type record.createArray(const ranges: range(?)..., type eltType, const ref targetLocales: [] locale)
    where chpl_isDistribution(this) {
  return this.createArray({(...ranges)}, eltType, targetLocales);
}

proc type record.createArray(const ranges: range(?)..., type eltType, const ref initExpr)
    where chpl_isDistribution(this) && !(isArrayValue(initExpr) && initExpr.eltType == locale) {
  return this.createArray({(...ranges)}, eltType, initExpr);
}

// Where a domain's indices live

proc chpl_domainDistIsLayout(const ref dom: domain) param do return !dom.chpl_distributed;

proc domain.distribution {
  if this.distType == chpl_DefaultDist then return new chpl_DefaultDist();
  else return chpl_placementOrigin(this.distType, chpl_setPlacement(this._set));
}

@chpl.renamed("distribution")
proc domain.dist do return this.distribution;

proc domain.targetLocales() {
  if !this.chpl_distributed then return [this.locale];
  else return chpl_localesOf(chpl_setPlacement(this._set), if this.distType.chpl_kind == "replicated" then 1 else this.rank);
}

proc domain.hasSingleLocalSubdomain() param do return this.distType.chpl_kind != "block-cyclic";

proc chpl_Domain.chpl_localPart(box: chpl_Box) {
  param kind = if distType.chpl_kind == "cyclic" then strideKind.any else strides;
  return new chpl_Domain(rank, idxType, kind, chpl_DefaultDist, chpl_boxSet(idxType, box));
}

iter domain.localSubdomains(loc: locale = here) {
  if this.chpl_distributed && this.isRectangular() {
    const shares = chpl_sharesOn(this._set, loc.id);
    for share in 0..<chpl_boxCount(shares) do yield this.chpl_localPart(chpl_boxAt(shares, share));
  } else {
    yield this.localSubdomain(loc);
  }
}

proc domain.localSubdomain(loc: locale = here) {
  if !this.hasSingleLocalSubdomain() {
    compilerError("Domain's local domain is not a single domain");
  } else if !this.chpl_distributed {
    return if this.locale == loc then this.chpl_copy() else this.chpl_emptyLike();
  } else if this.isAssociative() {
    var mine: domain(this.idxType);
    for i in this do if this.distribution.idxToLocale(i) == loc then mine.add(i);
    return mine;
  } else if this.isSparse() {
    var mine = chpl_buildSparseSubdomain(this.parentDom.localSubdomain(loc), chpl_isColumnMajor(this.distType));
    for i in this do if mine.parentDom.contains(i) then mine.add(i);
    return mine;
  } else {
    return this.chpl_localPart(chpl_boxAt(chpl_sharesOn(this._set, loc.id), 0));
  }
}

proc chpl_Array.targetLocales() {
  if _domain.chpl_distributed then return _domain.targetLocales();
  else return [this.locale];
}

proc chpl_Array.hasSingleLocalSubdomain() param do return _domain.hasSingleLocalSubdomain();

// An array that is not distributed may live elsewhere than its domain.
proc chpl_Array.localSubdomain(loc: locale = here) {
  if _domain.chpl_distributed then return _domain.localSubdomain(loc);
  else return if this.locale == loc then _domain.chpl_copy() else _domain.chpl_emptyLike();
}

iter chpl_Array.localSubdomains(loc: locale = here) {
  if _domain.chpl_distributed then for part in _domain.localSubdomains(loc) do yield part;
  else yield localSubdomain(loc);
}

// The last lines that a distribution writes: what each of its locales owns of `whole`.
proc chpl_writeOwners(sink: chpl_sink, const ref distribution, const ref whole: domain) {
  const locales = distribution.targetLocales();
  chpl_put(sink, chpl_stringify("across locales: ", locales, "\nindexed via: ", locales.domain, "\nresulting in: \n"));
  for (entry, loc, target) in zip(locales.domain, locales, 0..) {
    const box = chpl_targetShare(distribution._placement, chpl_setBox(whole._set), target);
    chpl_put(sink, chpl_stringify("  [", entry, "] locale ", loc.id, " owns chunk: ", whole.chpl_localPart(box), "\n"));
  }
}

// Every index that the type has, in each dimension.
proc chpl_allIndices(param rank: int, type idxType) {
  var ranges: rank * range(idxType);
  for param d in 0..<rank do ranges(d) = min(idxType)..max(idxType);
  return {(...ranges)};
}

// The box between a domain's bounds, whatever its strides.
proc chpl_boundsOf(const ref dom: domain) {
  var ranges: dom.rank * range(dom.idxType);
  for param d in 0..<dom.rank do ranges(d) = dom.dim(d).lowBound..dom.dim(d).highBound;
  return {(...ranges)};
}

// A bounding box for a domain that may be empty.
proc chpl_nonEmpty(const ref dom: domain) {
  var ranges = chpl_boundsOf(dom).dims();
  for param d in 0..<dom.rank do if ranges(d).isEmpty() then ranges(d) = ranges(d).lowBound..ranges(d).lowBound;
  return {(...ranges)};
}

proc chpl_asTuple(const value) {
  if isTupleValue(value) then return value;
  else return (value,);
}
