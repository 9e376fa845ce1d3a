// `PrivateSpace` has one index for each locale, which that locale owns.

private use BlockDist;

const PrivateSpace = LocaleSpace dmapped new blockDist(LocaleSpace);
