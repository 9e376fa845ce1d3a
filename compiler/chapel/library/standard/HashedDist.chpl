// Distributes an associative domain: a mapper says which of the target locales owns each index.

extern proc chpl_hashedPlacement(targets: chpl_Targets): chpl_Placement;

// Spreads indices evenly. Which locale gets which is not specified.
record DefaultMapper {
  proc this(const ind, const ref targetLocales: [] locale) {
    return targetLocales.domain.orderToIndex(chpl_hashInto(chpl_hashInto(0, ind), 0) % targetLocales.size);
  }
}

@chpl.scalar
record hashedDist {
  type idxType;
  const mapper;
  const _locales;
  const _placement: chpl_Placement;

  proc init(type idxType, mapper: ?t = new DefaultMapper(), const ref targetLocales: [] locale = Locales) {
    this.idxType = idxType;
    this.mapper = mapper;
    this._locales = targetLocales;
    this._placement = chpl_hashedPlacement(chpl_targetsOf(targetLocales, 1));
  }

  proc type chpl_kind param do return "hashed";

  proc type chpl_domainName param do return "UserMapAssocDom";

  proc rank param do return 1;

  proc idxToLocale(const idx) {
    const target = mapper(idx, _locales);
    if !_locales.domain.contains(target) {
      halt("mapper provided invalid locale index: ", target, " is not in domain ", _locales.domain);
    }
    return _locales[target];
  }

  proc chpl_layOut(const ref dom: chpl_AssociativeDomain(?)) {
    chpl_setOrigin(_placement, this);
    var mapped = new chpl_AssociativeDomain(dom.idxType, dom.parSafe, this.type, _set=chpl_slotSet(idxType, _placement));
    mapped.chpl_become(dom);
    return mapped;
  }
}

@chpl.renamed("hashedDist")
type Hashed = hashedDist;
